import type { Algorithm } from '#shared/planning/solve-settings.ts';

/** The advice on the paper's algorithms follows Wang and Wang (2018), §6.3. */
export const ALGORITHM_HELP: Record<Algorithm, { name: string; advice: string }> = {
  auto: {
    name: 'Automatic',
    advice: 'The one to plan with. It covers every finish, and proves how near each plan is to the best possible.',
  },
  hpf: {
    name: 'HPF',
    advice: 'Highest profit first. Of the paper’s rules it earns most, but it converges worst and finishes far later.',
  },
  smf: {
    name: 'SMF',
    advice: 'Smallest makespan first. For an early finish, above all on few machines; it seldom reaches a high profit.',
  },
  efam: {
    name: 'EFAM',
    advice: 'Eligible first available machine. Like SMF, it finishes early and gives up some profit for that.',
  },
  ifh: {
    name: 'IFH',
    advice: 'Weighs profit against finish. The paper’s best rule overall, and the more so with many machines.',
  },
  nsga2: {
    name: 'NSGA-II',
    advice: 'The general genetic algorithm that the paper measures against. All four rules did clearly better there.',
  },
  exact: {
    name: 'Exact',
    advice: 'Solves the mathematical model, and proves the whole front. For about ten orders.',
  },
};
