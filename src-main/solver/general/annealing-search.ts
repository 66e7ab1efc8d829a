import type { Archive } from '../engine/archive.ts';
import type { Budget, Meter } from '../engine/budget.ts';
import type { Random } from '../random.ts';
import { Annealer } from './annealer.ts';
import { construct, PLAIN_RECIPE, randomRecipe, type Recipe } from './construct.ts';
import { coolingFor, PURPOSES } from './cooling.ts';
import { Guide } from './guide.ts';
import { LateCostSearch } from './job-shop/late-cost-search.ts';
import { PathRelinking } from './job-shop/path-relinking.ts';
import { joinNeedlessLots } from './moves/split-moves.ts';
import type { Candidate, LotList, Plant } from './plant.ts';
import type { PriceTable } from './rough-cut/price-table.ts';
import { RoughPlanner } from './rough-cut/rough-planner.ts';
import { SearchSpace } from './search-space.ts';
import { withBudgets, type Episode, type Search } from './search.ts';
import { cutAt, mostPromising } from './windows/start-plan.ts';
import { improveByWindows, isLarge } from './windows/window-search.ts';

/**
 * An episode goes on from the one before unless that ended this far below the front: so many typical moves, or for a
 * large plan this share of its profit.
 */
const MOST_DRIFT = { moves: 0.7, share: 0.02 };
/** Capacity is priced up to these multiples of the front's ends: for a shorter plan, and where any finish will do. */
const BEYOND = { shortest: 0.93, longest: 1.1 };
/** The first try at keeping the required orders takes this share of the budget, and each next one more. */
const FIRST_TRY = 0.1;
const TRY_GROWTH = 1.5;

/** The search for late costs keeps a path length for each step and order, which pays up to about this many. */
const MOST_TAILS = 20_000;

/** Greedy plans to begin with, and annealings at chosen makespan limits. */
export class AnnealingSearch implements Search {
  private readonly annealer: Annealer;
  private readonly space: SearchSpace;
  private readonly plant: Plant;
  private readonly archive: Archive<Candidate>;
  private readonly lateCostSearch?: LateCostSearch;
  private readonly relinking?: PathRelinking;
  private readonly onStage: () => void;
  private readonly rough: RoughPlanner;

  constructor(plant: Plant, archive: Archive<Candidate>, random: Random, meter: Meter, onStage = () => {}) {
    this.plant = plant;
    this.archive = archive;
    this.onStage = onStage;
    this.space = new SearchSpace(plant, random, meter);
    this.annealer = new Annealer(this.space, archive, onStage);
    this.rough = new RoughPlanner(plant, random);
    const { stepCount, orderCount, optionTime } = plant.problem;
    const isForLateCost =
      archive.single &&
      plant.finishBy === Infinity &&
      optionTime.length === stepCount &&
      stepCount * orderCount <= MOST_TAILS;
    if (!plant.isJobShop || !(plant.isMoneyless || isForLateCost)) return;
    if (!plant.isMoneyless) this.lateCostSearch = new LateCostSearch(plant, random, meter);
    this.relinking = new PathRelinking(plant, random, meter);
  }

  /** The first of `starts` and one greedy plan are made however short the budget is. */
  open(starts: LotList[], shares: number[], budget: Budget): void {
    const { schedule } = this.space;
    for (const start of starts) {
      if (this.space.load(start)) this.annealer.record();
      if (!schedule.isLoaded || !schedule.isValid) this.build({ ...PLAIN_RECIPE, limit: -1 }, start);
      if (budget.spent) break;
    }
    if (!this.build({ ...PLAIN_RECIPE, limit: Infinity })) return;
    const { makespan } = schedule;
    const isDispatched = this.rough.isWorthDispatching(schedule.length);
    for (const share of isDispatched ? [1, 0, ...shares] : [0, ...shares]) {
      if (budget.spent) return;
      const { leastMakespan } = this.plant;
      const longest = Math.min(makespan, this.archive.best?.makespan ?? Infinity);
      const isByDispatch = isDispatched && share > 0;
      if (isByDispatch) this.dispatch(leastMakespan + share * (longest - leastMakespan), budget);
      if (!isByDispatch || !schedule.isLoaded || !schedule.isValid)
        this.build({ ...PLAIN_RECIPE, firstPick: PLAIN_RECIPE.firstPick * share, limit: share * makespan });
      this.onStage();
    }
  }

  findAny(budget: Budget): void {
    const isDone = () => this.archive.best !== undefined;
    for (let share = FIRST_TRY; !isDone() && !budget.spent; share = Math.min(1, share * TRY_GROWTH)) {
      if (!this.build({ ...randomRecipe(this.space.random), firstPick: 0, limit: -1 })) continue;
      const cooling = coolingFor(this.plant, new Guide(this.plant), { limit: Infinity, heat: 1 }, PURPOSES.firstPlan);
      this.annealer.run(cooling, budget.part(share), isDone);
    }
  }

  improve(episodes: Episode[], budget: Budget): void {
    const { archive, plant, rough } = this;
    // It leaves time for the makespan only once no plan can earn more.
    this.lateCostSearch?.run(archive, budget, this.onStage);
    if (this.relinking) return this.relinking.run(archive, () => this.anyPlan(), budget, this.onStage);
    let before: Episode | undefined;
    for (const [episode, part] of withBudgets(episodes, budget)) {
      const { limit, heat } = episode;
      const known = () => (limit === 'shorter' ? undefined : archive.bestWithin(limit)) ?? archive.plans[0];
      const finish = this.finishFor(limit);
      const isFresh = rough.isWorthDispatching(known().options.length) && this.dispatch(finish, budget);
      const follows = before !== undefined && !isFresh && !episode.weight && this.space.schedule.isLoaded;
      if (limit !== 'shorter' && isLarge(plant, known().options.length))
        this.improveLarge(
          { limit, heat },
          follows && before?.limit !== 'shorter',
          rough.pricesFor(finish, budget),
          part,
        );
      else if ((follows && this.isWorthGoingOn()) || this.space.load(known()))
        this.annealer.run(coolingFor(plant, rough.guideFor(finish, budget), episode, PURPOSES.wholePlan), part);
      before = episode;
    }
  }

  joinLots(plans: Candidate[], budget: Budget): void {
    for (const plan of plans) {
      if (budget.spent || !this.space.load(plan)) continue;
      joinNeedlessLots(this.space, budget);
      this.annealer.record();
    }
  }

  private finishFor(limit: Episode['limit']): number {
    const { plans } = this.archive;
    if (limit === 'shorter') return Math.max(this.plant.leastMakespan, BEYOND.shortest * plans[0].makespan);
    return limit < Infinity ? limit : BEYOND.longest * plans[plans.length - 1].makespan;
  }

  /** False where the loaded plan stays as it is. */
  private dispatch(finish: number, budget: Budget): boolean {
    const lots = this.rough.dispatchOnce(finish, budget);
    if (lots && this.space.load(lots)) this.annealer.record();
    return lots !== undefined;
  }

  private anyPlan(): Candidate {
    this.build({ ...randomRecipe(this.space.random), limit: Infinity });
    return this.space.schedule.toCandidate();
  }

  private build(recipe: Recipe, keep?: LotList): boolean {
    const isBuilt = construct(this.space, recipe, keep);
    if (isBuilt) this.annealer.record();
    return isBuilt;
  }

  /** How far the loaded plan lies below the front. */
  private get drift(): number {
    const { makespan, profit } = this.space.schedule;
    return this.archive.profitWithin(makespan) - profit;
  }

  private isWorthGoingOn(): boolean {
    return (
      this.drift <= MOST_DRIFT.moves * this.plant.typicalChange && !isLarge(this.plant, this.space.schedule.length)
    );
  }

  /** One plan is handed on from limit to limit, so that all that the windows gain adds up. */
  private improveLarge(
    goal: { limit: number; heat: number },
    follows: boolean,
    prices: PriceTable,
    budget: Budget,
  ): void {
    const { archive, space, plant } = this;
    const { schedule } = space;
    const goesOn = follows && schedule.isValid && this.drift <= MOST_DRIFT.share * Math.abs(schedule.profit);
    const start = goesOn ? schedule.toCandidate() : mostPromising(archive, goal.limit);
    if (!space.load(cutAt(plant, start, goal.limit))) return;
    this.annealer.record();
    improveByWindows(space, prices, goal, budget, () => {
      this.annealer.record();
      this.onStage();
    });
  }
}
