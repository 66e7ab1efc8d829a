import { DEADLINE_TOLERANCE } from '#shared/planning/indexed-problem.ts';
import { inRunnableOrder, keepsPin, type NumberedLot } from '#shared/planning/lots.ts';
import { Timeline } from '#shared/planning/timeline.ts';
import type { Archive } from '../engine/archive.ts';
import type { Budget } from '../engine/budget.ts';
import type { Random } from '../random.ts';
import { placePins } from './place-pins.ts';
import { candidateOf, type Candidate, type LotList, type Plant } from './plant.ts';
import { withBudgets, type Episode, type Search } from './search.ts';

const WORK_PER_LOT = 160;
/** Late acceptance: a plan is kept where it is no worse than the one this many moves ago. */
const MEMORY = 20;
/** What a broken rule costs for each time unit or lot, as a multiple of a typical order's margin. */
const BREACH_WEIGHT = 100;

const lotsIn = ({ options, parts }: LotList) => Array.from(options, (option, at) => ({ option, parts: parts[at] }));

/** The search for a rule that only `Timeline` knows: random changes to a list of lots, each timed in full. Slow, but right. */
export class TimelineSearch implements Search {
  private readonly plant: Plant;
  private readonly archive: Archive<Candidate>;
  private readonly random: Random;
  private readonly timeline: Timeline;

  constructor(plant: Plant, archive: Archive<Candidate>, random: Random) {
    this.plant = plant;
    this.archive = archive;
    this.random = random;
    this.timeline = new Timeline(plant.problem);
  }

  open(starts: LotList[], _shares: number[], budget: Budget): void {
    for (const lots of [...starts.map(lotsIn), this.requiredLots()]) this.value(lots, Infinity, budget);
  }

  findAny(budget: Budget): void {
    this.climb(this.requiredLots(), Infinity, budget);
  }

  improve(episodes: Episode[], budget: Budget): void {
    const { archive } = this;
    for (const [episode, part] of withBudgets(episodes, budget)) {
      const limit = episode.limit === 'shorter' ? archive.plans[0].makespan - this.plant.typicalTime : episode.limit;
      this.climb(lotsIn(archive.bestWithin(limit) ?? archive.plans[0]), limit, part);
    }
  }

  private requiredLots(): NumberedLot[] {
    const { timeline, plant } = this;
    timeline.rewind(0);
    placePins(timeline, (all) => all[this.random.below(all.length)]);
    const required = plant.openOrders.filter((order) => plant.problem.required[order]);
    return [
      ...timeline.placements,
      ...required.flatMap((order) => this.newLots(order, (step) => timeline.partsLeft(step))),
    ];
  }

  private newLots(order: number, partsOf: (step: number) => number): NumberedLot[] {
    const { stepStart } = this.plant.problem;
    const steps = Array.from({ length: stepStart[order + 1] - stepStart[order] }, (_, at) => stepStart[order] + at);
    return steps
      .map((step) => ({ option: this.anyOption(step), parts: partsOf(step) }))
      .filter(({ parts }) => parts > 0);
  }

  private anyOption(step: number): number {
    const { stepOptionStart } = this.plant.problem;
    return this.random.between(stepOptionStart[step], stepOptionStart[step + 1] - 1);
  }

  /** Moves one lot, or takes an order out, puts one in, or both. */
  private changed(lots: NumberedLot[]): NumberedLot[] {
    const { random } = this;
    const { problem, openOrders } = this.plant;
    const at = random.below(lots.length);
    const withIn = (rest: NumberedLot[], added: NumberedLot[]) =>
      rest.toSpliced(random.below(rest.length + 1), 0, ...added);
    if (lots.length > 0 && random.next() < 0.6) {
      return withIn(lots.toSpliced(at, 1), [
        { option: this.anyOption(problem.optionStep[lots[at].option]), parts: lots[at].parts },
      ]);
    }
    const incoming = openOrders.at(random.below(openOrders.length));
    const outgoing = lots.length > 0 && random.next() < 0.5 ? problem.optionOrder[lots[at].option] : -1;
    const rest = lots.filter(({ option }) => ![incoming, outgoing].includes(problem.optionOrder[option]));
    return incoming === undefined
      ? rest
      : withIn(
          rest,
          this.newLots(incoming, (step) => problem.stepParts[step]),
        );
  }

  private climb(start: NumberedLot[], limit: number, budget: Budget): void {
    let lots = start;
    let value = this.value(lots, limit, budget);
    const history = new Array<number>(MEMORY).fill(value);
    for (let move = 0; !budget.spent; move++) {
      const trial = inRunnableOrder(this.plant.problem, this.changed(lots), false);
      const trialValue = this.value(trial, limit, budget);
      if (trialValue >= Math.min(value, history[move % MEMORY])) [lots, value] = [trial, trialValue];
      history[move % MEMORY] = value;
    }
  }

  private value(lots: NumberedLot[], limit: number, { meter }: Budget): number {
    const { timeline } = this;
    const { problem, openOrders, latestEnd, typicalMargin, isOpen } = this.plant;
    const turns = problem.pins.map(() => 0);
    const accepted = new Set<number>();
    timeline.rewind(0);
    meter.work += WORK_PER_LOT * (1 + lots.length) + openOrders.length;
    for (const { option, parts } of lots) {
      const [step, machine] = [problem.optionStep[option], problem.optionMachine[option]];
      const pin = problem.pins[machine].at(turns[machine]++);
      const isAllowed =
        isOpen[problem.stepOrder[step]] &&
        parts <= timeline.partsLeft(step) &&
        (!pin || keepsPin(pin, step, option, parts));
      if (!isAllowed || !timeline.place(option, parts)) return -Infinity;
      accepted.add(problem.stepOrder[step]);
    }
    if (problem.pins.some((pins, machine) => turns[machine] < pins.length)) return -Infinity;
    let overdue = 0;
    for (const order of openOrders) {
      if (!accepted.has(order) && !problem.required[order]) continue;
      for (let step = problem.stepStart[order]; step < problem.stepStart[order + 1]; step++) {
        if (timeline.partsLeft(step) > 0) return -Infinity;
      }
      overdue += Math.max(0, timeline.endOf(order) - latestEnd[order] - DEADLINE_TOLERANCE);
    }
    if (overdue === 0 && this.archive.wants(timeline.makespan, timeline.profit))
      this.archive.offer(candidateOf(timeline));
    return timeline.profit - BREACH_WEIGHT * (1 + typicalMargin) * (overdue + Math.max(0, timeline.makespan - limit));
  }
}
