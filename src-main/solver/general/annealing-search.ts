import type { Archive } from '../engine/archive.ts';
import type { Budget, Meter } from '../engine/budget.ts';
import type { Random } from '../random.ts';
import { Annealer } from './annealer.ts';
import { construct, PLAIN_RECIPE, randomRecipe, type Recipe } from './construct.ts';
import { coolingFor, PURPOSES } from './cooling.ts';
import { Guide } from './guide.ts';
import { PathRelinking } from './job-shop/path-relinking.ts';
import { joinNeedlessLots } from './moves/split-moves.ts';
import type { Candidate, LotList, Plant } from './plant.ts';
import { dispatch } from './rough-cut/dispatcher.ts';
import { FILLS, RoughCut, type Fill, type Outline } from './rough-cut/rough-cut.ts';
import { SearchSpace } from './search-space.ts';
import { withBudgets, type Episode, type Search } from './search.ts';
import { cutAt, mostPromising } from './windows/start-plan.ts';
import { improveByWindows, isLarge } from './windows/window-search.ts';

/**
 * An episode goes on from the one before unless that ended this far below the front: so many typical moves, or for a
 * large plan this share of its profit.
 */
const MOST_DRIFT = { moves: 0.7, share: 0.02 };
/** A rough-cut plan takes at most this share of a task's budget. */
const OUTLINE_SHARE = 0.3;
/** Where any finish will do, capacity is priced up to this multiple of the longest plan's makespan. */
const OPEN_END = 1.1;
/** The first try at keeping the required orders takes this share of the budget, and each next one more. */
const FIRST_TRY = 0.1;
const TRY_GROWTH = 1.5;

/** Tabu search for late costs keeps a path length for each step and order, which pays up to about this many. */
const MOST_TAILS = 20_000;

/** Greedy plans to begin with, and annealings at chosen makespan limits. */
export class AnnealingSearch implements Search {
  private readonly annealer: Annealer;
  private readonly space: SearchSpace;
  private readonly plant: Plant;
  private readonly archive: Archive<Candidate>;
  private readonly relinking?: PathRelinking;
  private readonly onStage: () => void;
  private roughCut?: RoughCut;

  constructor(plant: Plant, archive: Archive<Candidate>, random: Random, meter: Meter, onStage = () => {}) {
    this.plant = plant;
    this.archive = archive;
    this.onStage = onStage;
    this.space = new SearchSpace(plant, random, meter);
    this.annealer = new Annealer(this.space, archive, onStage);
    const { stepCount, orderCount, optionTime } = plant.problem;
    const isForLateCost =
      archive.single &&
      plant.finishBy === Infinity &&
      optionTime.length === stepCount &&
      stepCount * orderCount <= MOST_TAILS;
    if (plant.isJobShop && (plant.isMoneyless || isForLateCost))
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
    const buildAt = (share: number) =>
      this.build({ ...PLAIN_RECIPE, firstPick: PLAIN_RECIPE.firstPick * share, limit: share * makespan });
    const isDispatched = isLarge(this.plant, schedule.length) && !this.plant.isMoneyless;
    if (budget.spent) return;
    buildAt(0);
    const shortest = Math.min(schedule.makespan, makespan);
    for (const share of isDispatched ? [1, ...shares] : shares) {
      this.onStage();
      if (budget.spent) return;
      if (!isDispatched || !this.dispatchWithin(shortest + share * (makespan - shortest), budget)) buildAt(share);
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
    const { archive, plant } = this;
    if (this.relinking) return this.relinking.run(archive, () => this.anyPlan(), budget, this.onStage);
    let before: Episode | undefined;
    for (const [episode, part] of withBudgets(episodes, budget)) {
      const { limit, heat } = episode;
      const known = (limit === 'shorter' ? undefined : archive.bestWithin(limit)) ?? archive.plans[0];
      const follows = before !== undefined && !episode.weight && this.space.schedule.isLoaded;
      if (limit !== 'shorter' && isLarge(plant, known.options.length))
        this.improveLarge({ limit, heat }, follows && before?.limit !== 'shorter', part, budget);
      else if ((follows && this.isWorthGoingOn()) || this.space.load(known))
        this.annealer.run(coolingFor(plant, this.guideFor(limit, budget), episode, PURPOSES.wholePlan), part);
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

  private outlineFor(limit: Episode['limit'], fill: Fill, budget: Budget): Outline {
    const { plans } = this.archive;
    const openEnd = () => OPEN_END * plans[plans.length - 1].makespan;
    const finish = limit === 'shorter' ? plans[0].makespan : limit < Infinity ? limit : openEnd();
    this.roughCut ??= new RoughCut(this.plant, this.space.random);
    return this.roughCut.outlineFor(finish, fill, budget.part(OUTLINE_SHARE));
  }

  private guideFor(limit: Episode['limit'], budget: Budget): Guide {
    if (this.plant.isMoneyless) return new Guide(this.plant);
    const { prices, merits } = this.outlineFor(limit, FILLS.small, budget);
    return new Guide(this.plant, prices.rents(), merits);
  }

  /** False where no valid plan comes of it. */
  private dispatchWithin(limit: number, budget: Budget): boolean {
    const { space, plant } = this;
    const lots = dispatch(plant, this.outlineFor(limit, FILLS.large, budget), limit, space.meter);
    if (!lots || !space.load(lots)) return false;
    this.annealer.record();
    return space.schedule.isValid;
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
  private improveLarge(goal: { limit: number; heat: number }, follows: boolean, part: Budget, whole: Budget): void {
    const { archive, space, plant } = this;
    const { schedule } = space;
    const goesOn = follows && schedule.isValid && this.drift <= MOST_DRIFT.share * Math.abs(schedule.profit);
    const start = goesOn ? schedule.toCandidate() : mostPromising(archive, goal.limit);
    if (!space.load(cutAt(plant, start, goal.limit))) return;
    this.annealer.record();
    improveByWindows(space, this.outlineFor(goal.limit, FILLS.large, whole).prices, goal, part, () => {
      this.annealer.record();
      this.onStage();
    });
  }
}
