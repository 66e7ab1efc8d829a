import type { Budget } from '../../engine/budget.ts';
import type { Dual } from './dual.ts';

/** The share of the gap to the known profit that a step aims to close, and how that share changes. */
const BOLDNESS = { cold: 0.1, warm: 0.027, most: 2, least: 1e-4, growth: 1.4, decay: 0.58 };
/** Failures in a row before the boldness falls. A long search can afford to wait for a better average. */
const PATIENCE = { least: 2, perRound: 0.04 };
/** The weight of the latest round in the average. An inherited average counts as a few rounds. */
const WEIGHT = { least: 0.03, most: 0.3, inheritedRounds: 11 };
/** A step is smoothed over the time of about this many lots. */
const SMOOTHED_LOTS = 2.4;
/** The weight of a cell's own excess in its step, beside that of its neighbourhood. */
const OWN_WEIGHT = 0.35;
/** The prices of family states and the tolls each weigh on many lots, so they move less than a machine's. */
const SCALE = { state: 0.1, toll: 0.12 };
/** A ceiling this near to the known profit, as a share of it, has met it. */
export const CLOSED_GAP = 1e-7;

/**
 * Lowers the ceiling by the volume algorithm of Barahona and Anbil: from the best prices so far, it steps along an
 * average of the excess use. The step is smoothed over time, since work dodges a lone dear cell.
 */
export class PriceSearch {
  /** The best so far. */
  prices: Float64Array;
  ceiling: number;
  readonly average: Float64Array;
  private boldness: number;
  private rounds: number;
  private readonly dual: Dual;
  private readonly direction: Float64Array;
  /** One good's excess, where its price can follow it. */
  private readonly pressure: Float64Array;
  /** By good: a large crew's price must move less for the same excess than a machine's. */
  private readonly scale: Float64Array;
  /** The share of a cell's excess that its neighbour feels. */
  private readonly spill: number;

  /** With `average`, it goes on from a search at a nearby finish. */
  constructor(dual: Dual, prices: Float64Array, average?: Float64Array) {
    const { stride, supply, grid } = dual.market;
    this.dual = dual;
    this.prices = prices;
    this.ceiling = dual.ceilingAt(prices);
    this.average = average ?? dual.excess.slice();
    this.boldness = average ? BOLDNESS.warm : BOLDNESS.cold;
    this.rounds = average ? WEIGHT.inheritedRounds : 1;
    this.direction = new Float64Array(prices.length);
    this.pressure = new Float64Array(stride);
    this.scale = Float64Array.from({ length: dual.rows }, (_, good) => {
      if (good >= dual.relaxation.goods.length) return SCALE.state;
      const most = supply.subarray(good * stride, (good + 1) * stride).reduce((a, b) => Math.max(a, b));
      return Math.sqrt(grid.length / Math.max(most, grid.length / 2));
    });
    this.spill = Math.exp(-grid.length / (SMOOTHED_LOTS * dual.relaxation.typicalTime));
  }

  /** Lowers the ceiling towards `knownProfit`, which only sets the length of the steps. */
  lower(knownProfit: number, budget: Budget, mostRounds = Infinity): void {
    const { dual, direction } = this;
    let trial: Float64Array = this.prices.slice();
    let failures = 0;
    for (let round = 0; round < mostRounds && !budget.spent && this.boldness > BOLDNESS.least; round++) {
      const { prices } = this;
      const gap = this.ceiling - knownProfit;
      const slope = this.aim();
      if (gap <= CLOSED_GAP * Math.abs(this.ceiling) || slope < 1e-12) return;
      const step = (this.boldness * gap) / slope;
      for (let at = 0; at < prices.length; at++) trial[at] = Math.max(0, prices[at] + step * direction[at]);
      const reached = dual.ceilingAt(trial);
      const isStillFalling = this.blend(trial);
      dual.meter.work += 4 * prices.length;
      if (reached < this.ceiling) {
        if (isStillFalling) this.boldness = Math.min(BOLDNESS.most, this.boldness * BOLDNESS.growth);
        this.ceiling = reached;
        [this.prices, trial] = [trial, prices];
        failures = 0;
      } else if (++failures >= PATIENCE.least + Math.floor(PATIENCE.perRound * round)) {
        this.boldness *= BOLDNESS.decay;
        failures = 0;
      }
    }
  }

  /** Sets the direction, and returns how fast the ceiling should fall along it. */
  private aim(): number {
    const { prices, average, direction, pressure, spill } = this;
    const { stride, cells } = this.dual.market;
    let slope = 0;
    this.scale.forEach((scale, good) => {
      const offset = good * stride;
      let felt = 0;
      for (let cell = 0; cell < cells; cell++) {
        const excess = average[offset + cell];
        pressure[cell] = excess > 0 || prices[offset + cell] > 0 ? excess : 0;
        felt = felt * spill + pressure[cell];
        direction[offset + cell] = felt;
      }
      felt = 0;
      for (let cell = cells - 1; cell >= 0; cell--) {
        felt *= spill;
        const around = ((direction[offset + cell] + felt) * (1 - spill)) / (1 + spill);
        felt += pressure[cell];
        const isIdle = pressure[cell] === 0 && average[offset + cell] < 0;
        direction[offset + cell] = isIdle ? 0 : scale * (around + OWN_WEIGHT * pressure[cell]);
        slope += direction[offset + cell] * pressure[cell];
      }
    });
    const tollScale = SCALE.toll * this.dual.relaxation.typicalTime * this.dual.market.grid.length;
    for (let at = this.scale.length * stride; at < prices.length; at++) {
      direction[at] = average[at] > 0 || prices[at] > 0 ? tollScale * average[at] : 0;
      slope += direction[at] * average[at];
    }
    return slope;
  }

  /** Blends the excess at `trial` into the average, to make that short. True if a longer step would have gained. */
  private blend(trial: Float64Array): boolean {
    const { prices, average } = this;
    const { excess } = this.dual;
    let along = 0;
    let length = 0;
    let onward = 0;
    for (let at = 0; at < prices.length; at++) {
      if (trial[at] === 0 && prices[at] === 0) continue;
      const difference = average[at] - excess[at];
      along += average[at] * difference;
      length += difference * difference;
      onward += (trial[at] - prices[at]) * excess[at];
    }
    const weight = Math.max(WEIGHT.least, Math.min(WEIGHT.most, along / length || 0), 1 / ++this.rounds);
    for (let at = 0; at < prices.length; at++) average[at] += weight * (excess[at] - average[at]);
    return onward > 0;
  }
}
