import type { IndexedProblem } from '#shared/planning/indexed-problem.ts';
import { runTime } from '#shared/planning/lots.ts';
import type { CapacityProfile } from '#shared/planning/needs.ts';
import type { Downtime } from '#shared/planning/working-time.ts';
import { Calendars } from './calendars.ts';
import { Catalogue } from './catalogue.ts';
import { affordableDetail, sizeRanges } from './detail.ts';
import { FamilyFlow, type Approach } from './family-flow.ts';
import type { Limits } from './limits.ts';
import { twinMachines } from './twins.ts';

/** A machine, tool or crew, whose time has a price. It is on offer from `from` on, while its calendar works. */
export interface Good {
  from: number;
  calendar: number;
  profile: CapacityProfile;
}

/** How a lot passes through time. It may stand for lots of several sizes, whose runs lie between the two given. */
export interface Shape {
  setupCalendar: number;
  runCalendar: number;
  setup: number;
  shortestRun: number;
  longestRun: number;
}

/** A shape, or only its run, counted in the working time of a calendar. */
export interface Span {
  shape: number;
  isRun: boolean;
  calendar: number;
}

/** Goods that are taken together, while one calendar works. */
export interface Bundle {
  calendar: number;
  items: { good: number; amount: number }[];
}

/** A bundle that is taken for a span. */
interface Charge {
  bundle: number;
  span: number;
}

interface Demand {
  shape: number;
  charges: number[];
}

/** One way through a step: a lot on one option, paid for `copies` times so that it makes up the whole step. */
export interface Mode {
  option: number;
  demand: Demand;
  copies: number;
  /** As many copies as the smallest lot that it stands for needs. */
  mostCopies: number;
  /** With the least changeover. */
  cost: number;
  /** Where changeovers are priced: the one that it begins with. */
  approach?: Approach;
}

const ONE_MACHINE: CapacityProfile = { from: Float64Array.of(-Infinity), capacity: Float64Array.of(1) };
/** Past this many options, durations keep only their first 7 bits, so that many share a shape. */
const MOST_EXACT_OPTIONS = 3000;

function roundDown(time: number): number {
  const unit = 2 ** (Math.floor(Math.log2(time)) - 6);
  return time > 0 ? Math.floor(time / unit) * unit : 0;
}

/**
 * The problem with its capacities dropped. A step that is made in lots pays at least what it would if every lot were
 * like its cheapest one, part for part, and that lot lies between the step's start and end. So one lot stands for all.
 */
export class Relaxation {
  readonly problem: IndexedProblem;
  readonly limits: Limits;
  readonly calendars = new Calendars();
  /** Machines, then resources. */
  readonly goods: Good[];
  readonly twins: number[][];
  readonly shapes = new Catalogue<Shape>();
  readonly spans = new Catalogue<Span>();
  readonly bundles = new Catalogue<Bundle>();
  readonly charges = new Catalogue<Charge>();
  readonly flow: FamilyFlow;
  /** By order: 1 if it may be worth making at a loss, for the family that it leaves behind. */
  readonly mayBridge: Uint8Array;
  readonly modes: Mode[] = [];
  /** A step's modes are those from `modeStart[step]` up to `modeStart[step + 1]`. */
  readonly modeStart: Int32Array;
  /** When no machine works. */
  readonly shopDowntime: Downtime;
  /** The mean time of an option, and never 0. */
  readonly typicalTime: number;
  private readonly demands = new Catalogue<Demand>();

  constructor(limits: Limits, { sizes, classes } = affordableDetail(limits.problem)) {
    const { problem } = limits;
    this.problem = problem;
    this.limits = limits;
    this.goods = this.listGoods();
    this.twins = twinMachines(problem);
    const machineCalendars = new Set(this.goods.slice(0, problem.machineCount).map(({ calendar }) => calendar));
    this.shopDowntime = this.calendars.list[this.calendars.sharedDowntime(machineCalendars)];
    this.flow = new FamilyFlow(problem, classes);
    this.mayBridge = new Uint8Array(problem.orderCount);
    problem.optionOrder.forEach((order, option) => (this.mayBridge[order] |= this.flow.approachesOf(option) ? 1 : 0));
    this.modeStart = new Int32Array(problem.stepCount + 1);
    const options = problem.optionStep.length;
    this.typicalTime = problem.optionTime.reduce((sum, time) => sum + time, 0) / options || 1;
    for (let step = 0; step < problem.stepCount; step++) {
      const order = problem.stepOrder[step];
      if (limits.mostProfit(order) > (problem.required[order] || this.mayBridge[order] ? -Infinity : 0))
        this.addModes(step, sizes);
      this.modeStart[step + 1] = this.modes.length;
    }
  }

  private listGoods(): Good[] {
    const { problem, calendars } = this;
    const users = problem.capacities.map(() => new Set<number>());
    for (const { claims, downtime } of problem.needs) {
      for (const { resource } of claims) users[resource].add(calendars.numberOf(downtime));
    }
    return [
      ...problem.downtime.map((downtime, machine) => ({
        from: problem.availableFrom[machine],
        calendar: calendars.numberOf(downtime),
        profile: ONE_MACHINE,
      })),
      ...problem.capacities.map((profile, resource) => ({
        from: users[resource].size > 0 ? 0 : Infinity,
        calendar: users[resource].size > 0 ? calendars.sharedDowntime(users[resource]) : 0,
        profile,
      })),
    ];
  }

  private addModes(step: number, sizes: number): void {
    const { problem, limits } = this;
    const parts = problem.stepParts[step];
    const ranges = sizeRanges(parts, sizes);
    for (let option = problem.stepOptionStart[step]; option < problem.stepOptionStart[step + 1]; option++) {
      if (limits.earliestStart[option] === Infinity) continue;
      for (const [fewest, most] of ranges) {
        const cost = Math.min(limits.costAtRateOf(option, fewest), limits.costAtRateOf(option, most));
        for (const approach of this.flow.approachesOf(option) ?? [undefined]) {
          const setup = approach ? problem.optionSetup[option] + approach.time : limits.setup[option];
          const demand = this.demandOf(option, setup, fewest, most);
          this.modes.push({ option, demand, copies: parts / most, mostCopies: parts / fewest, cost, approach });
        }
      }
    }
  }

  private demandOf(option: number, setup: number, fewest: number, most: number): Demand {
    const { problem, demands } = this;
    const needs = problem.optionNeeds[option];
    const { claims, setupPauses, runPauses } = problem.needs[needs];
    const phasesAreAlike = setupPauses === runPauses && claims.every((claim) => claim.setupAmount === claim.runAmount);
    const [apart, joined] = phasesAreAlike ? [0, setup] : [setup, 0];
    let times = [apart, joined + runTime(problem, option, fewest), joined + runTime(problem, option, most)];
    if (problem.optionStep.length > MOST_EXACT_OPTIONS) times = times.map(roundDown);
    return demands.list[demands.numberOf(`${needs} ${times.join()}`, () => this.newDemand(option, times))];
  }

  private shapeOf(shape: Shape): number {
    return this.shapes.numberOf(Object.values(shape).join(), () => shape);
  }

  private newDemand(option: number, [setup, shortestRun, longestRun]: number[]): Demand {
    const { problem, calendars, goods } = this;
    const { claims, setupPauses, runPauses } = problem.needs[problem.optionNeeds[option]];
    const runCalendar = calendars.numberOf(runPauses);
    const setupCalendar = setup > 0 ? calendars.numberOf(setupPauses) : runCalendar;
    const pausesAlike = setupCalendar === runCalendar;
    const phased = () => this.shapeOf({ setupCalendar, runCalendar, setup, shortestRun, longestRun });
    const unbroken = (calendar: number, shortest: number, longest: number) =>
      this.shapeOf({
        setupCalendar: calendar,
        runCalendar: calendar,
        setup: 0,
        shortestRun: shortest,
        longestRun: longest,
      });
    const shape = pausesAlike ? unbroken(runCalendar, setup + shortestRun, setup + longestRun) : phased();
    const taken = new Map<number, Bundle>();
    const take = (good: number, amount: number, calendar: number, of = shape, isRun = false) => {
      const span = this.spans.numberOf(`${of} ${isRun} ${calendar}`, () => ({ shape: of, isRun, calendar }));
      taken.set(span, { calendar, items: [...(taken.get(span)?.items ?? []), { good, amount }] });
    };
    const machine = problem.optionMachine[option];
    take(machine, 1, goods[machine].calendar);
    for (const { resource, isTool, setupAmount, runAmount } of claims) {
      const good = problem.machineCount + resource;
      if (isTool) take(good, runAmount, goods[good].calendar);
      else if (setupAmount === runAmount && pausesAlike) take(good, runAmount, runCalendar);
      else {
        if (setupAmount > 0 && setup > 0) take(good, setupAmount, setupCalendar, unbroken(setupCalendar, setup, setup));
        if (runAmount > 0) take(good, runAmount, runCalendar, phased(), true);
      }
    }
    const charges = [...taken].map(([span, together]) => {
      const bundle = this.bundles.numberOf(JSON.stringify(together), () => together);
      return this.charges.numberOf(`${span} ${bundle}`, () => ({ bundle, span }));
    });
    return { shape, charges };
  }
}
