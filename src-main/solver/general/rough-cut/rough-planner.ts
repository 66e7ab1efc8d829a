import type { Budget } from '../../engine/budget.ts';
import { Guide } from '../guide.ts';
import type { LotList, Plant } from '../plant.ts';
import type { Random } from '../../random.ts';
import { dispatch } from './dispatcher.ts';
import type { PriceTable } from './price-table.ts';
import { RoughCut, type Fill, type Outline } from './rough-cut.ts';

/** An annealing of the whole plan can hurry any order through, so there no order is ruled out for its queues. */
const FILLS = { dispatched: { usage: 0.95, stretch: 1.5 }, annealed: { usage: 0.88, stretch: 0.9 } };
/** An outline takes at most this share of the budget that is left. */
const OUTLINE_SHARE = 0.3;
/** An outline serves all finishes that are within this ratio of its own. */
const REUSE = 1.07;
/** With fewer lots, annealing soon passes any dispatched plan. */
const LEAST_DISPATCHED = 250;

/** What a search gets from rough-cut plans: guides, prices and first plans. It keeps the plans for nearby finishes. */
export class RoughPlanner {
  private readonly plant: Plant;
  private readonly random: Random;
  private readonly outlines: (Outline & { finish: number; fill: Fill; isDispatched?: boolean })[] = [];
  private roughCut?: RoughCut;

  constructor(plant: Plant, random: Random) {
    this.plant = plant;
    this.random = random;
  }

  /** For an annealing of the whole plan. */
  guideFor(finish: number, budget: Budget): Guide {
    if (this.plant.isMoneyless) return new Guide(this.plant);
    const { prices, merits } = this.outlineFor(finish, FILLS.annealed, budget);
    return new Guide(this.plant, prices.rents(), merits);
  }

  /** For the windows of a large plan. */
  pricesFor(finish: number, budget: Budget): PriceTable {
    return this.outlineFor(finish, FILLS.dispatched, budget).prices;
  }

  isWorthDispatching(lotCount: number): boolean {
    return lotCount >= LEAST_DISPATCHED && !this.plant.isMoneyless;
  }

  /** Undefined where it has done so for about this finish before, or the pins do not fit. */
  dispatchOnce(finish: number, budget: Budget): LotList | undefined {
    const outline = this.outlineFor(finish, FILLS.dispatched, budget);
    if (outline.isDispatched) return undefined;
    outline.isDispatched = true;
    return dispatch(this.plant, outline, finish, budget.meter);
  }

  private outlineFor(finish: number, fill: Fill, budget: Budget) {
    const { outlines } = this;
    const known = outlines.find(
      (each) => each.fill === fill && each.finish <= REUSE * finish && finish <= REUSE * each.finish,
    );
    if (known) return known;
    this.roughCut ??= new RoughCut(this.plant, this.random);
    outlines.push({ ...this.roughCut.outline(finish, fill, budget.part(OUTLINE_SHARE)), finish, fill });
    return outlines[outlines.length - 1];
  }
}
