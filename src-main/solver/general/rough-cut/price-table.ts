import type { Loads } from './capacities.ts';
import { MOST_PERIODS } from './route-finder.ts';

/** What a time unit of each machine, tool and crew is worth in each period. */
export class PriceTable {
  private readonly loads: Loads;
  private readonly optionTime: Float64Array;
  /** When each period begins, and when the last ends. */
  private readonly edges: number[];
  /** At `good × MOST_PERIODS + period`. */
  private readonly prices: Float64Array;

  constructor(loads: Loads, optionTime: Float64Array, edges: number[], prices: Float64Array) {
    this.loads = loads;
    this.optionTime = optionTime;
    this.edges = edges;
    this.prices = prices;
  }

  /** By option: the mean price, between two times, of a time unit of all that it takes. */
  rents(from = 0, to = Infinity): Float64Array {
    const { edges, prices } = this;
    const { start, good, work } = this.loads;
    const overlaps = edges.slice(1).map((end, at) => Math.max(0, Math.min(to, end) - Math.max(from, edges[at])));
    const span = overlaps.reduce((sum, overlap) => sum + overlap, 0);
    const means = new Float64Array(prices.length / MOST_PERIODS).map(
      (_, each) => overlaps.reduce((sum, overlap, at) => sum + overlap * prices[each * MOST_PERIODS + at], 0) / span,
    );
    return this.optionTime.map((time, option) => {
      let price = 0;
      for (let at = start[option]; at < start[option + 1]; at++) price += work[at] * means[good[at]];
      return price / time || 0;
    });
  }
}
