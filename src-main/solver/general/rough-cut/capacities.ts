import type { IndexedProblem } from '#shared/planning/indexed-problem.ts';
import type { Downtime } from '#shared/planning/working-time.ts';
import { RateCurve, type Source } from './rate-curve.ts';

/** Sources that pause alike are joined. */
function sourcesOf(rates: [pauses: Downtime, rate: number][]): Source[] {
  const byPauses = new Map<Downtime, number>();
  for (const [pauses, rate] of rates) byPauses.set(pauses, (byPauses.get(pauses) ?? 0) + rate);
  return Array.from(byPauses, ([pauses, rate]) => ({ from: 0, pauses, rate }));
}

/** The working time of an average option. On this clock work is plain addition, give or take. */
export function shopClock({ optionNeeds, needs }: IndexedProblem): RateCurve {
  return new RateCurve(sourcesOf(Array.from(optionNeeds, (own) => [needs[own].runPauses, 1 / optionNeeds.length])));
}

/** The time on offer of each machine, and then of each tool and crew as far as its machines can use it. */
export function supplies(problem: IndexedProblem): RateCurve[] {
  const { downtime, availableFrom, capacities, needs } = problem;
  const users = capacities.map(() => new Map<Downtime, number>());
  for (const { claims, downtime: pauses } of needs) {
    for (const { resource, setupAmount, runAmount } of claims) {
      users[resource].set(pauses, Math.max(users[resource].get(pauses) ?? 0, setupAmount, runAmount));
    }
  }
  return [
    ...downtime.map((pauses, machine) => new RateCurve([{ from: availableFrom[machine], pauses, rate: 1 }])),
    ...capacities.map((profile, resource) => new RateCurve(sourcesOf([...users[resource]]), profile)),
  ];
}

/** How much time of which machine, tool or crew each option takes for a whole step. They are numbered as in `supplies`. */
export class Loads {
  /** An option's entries are those from `start[option]` up to `start[option + 1]`. */
  readonly start: Int32Array;
  readonly good: Int32Array;
  readonly work: Float64Array;

  constructor({ optionTime, optionSetup, optionNeeds, optionMachine, needs, machineCount }: IndexedProblem) {
    this.start = new Int32Array(optionTime.length + 1);
    optionNeeds.forEach((own, option) => (this.start[option + 1] = this.start[option] + 1 + needs[own].claims.length));
    this.good = new Int32Array(this.start[optionTime.length]);
    this.work = new Float64Array(this.good.length);
    optionTime.forEach((time, option) => {
      let at = this.start[option];
      this.good[at] = optionMachine[option];
      this.work[at] = time;
      for (const { resource, setupAmount, runAmount } of needs[optionNeeds[option]].claims) {
        this.good[++at] = machineCount + resource;
        this.work[at] = setupAmount * optionSetup[option] + runAmount * (time - optionSetup[option]);
      }
    });
  }
}
