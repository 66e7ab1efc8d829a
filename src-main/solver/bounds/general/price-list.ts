import { workingTimeBetween } from '#shared/planning/working-time.ts';
import type { Dual } from './dual.ts';

/** This share of the time at each end is not stretched: prices there follow how work begins and runs out. */
const FIXED_ENDS = 0.3;

/** The shop's working time up to each edge of a cell that has a price. */
function workClock({ market, finish, relaxation }: Dual): Float64Array {
  const { edges } = market.grid;
  const clock = new Float64Array(market.cells + 1);
  for (let cell = 0; cell < market.cells; cell++) {
    clock[cell + 1] =
      clock[cell] + workingTimeBetween(relaxation.shopDowntime, edges[cell], Math.min(finish, edges[cell + 1]));
  }
  return clock;
}

/** Figures by row and cell that were found for one finish, kept as a start for another finish or another grid. */
export class PriceList {
  readonly finish: number;
  private readonly cells: number;
  private readonly clock: Float64Array;
  private readonly prices: Float32Array;
  private readonly tolls: Float64Array;

  constructor(dual: Dual, prices: Float64Array) {
    const { market, finish, rows } = dual;
    const { cells, stride, supply, grid } = market;
    this.finish = Math.min(finish, grid.horizon);
    this.cells = cells;
    this.tolls = prices.slice(rows * stride);
    this.clock = workClock(dual);
    this.prices = new Float32Array(rows * cells);
    for (let row = 0; row < rows; row++) {
      let price = 0;
      for (let cell = 0; cell < cells; cell++) {
        // A night has no price of its own, and must not lend that to a day.
        const at = row * stride + cell;
        if (at >= supply.length || supply[at] > 0 || prices[at] > 0) price = prices[at];
        this.prices[row * cells + cell] = price;
      }
    }
  }

  /** On the dual's grid: stretched to its finish, or else cut off there. */
  fitTo(dual: Dual, isStretched = true): Float64Array {
    const { rows, market, excess } = dual;
    const { cells, stride } = market;
    const clock = workClock(dual);
    const fitted = new Float64Array(excess.length);
    fitted.set(this.tolls, rows * stride);
    const growth = isStretched ? this.clock[this.cells] - clock[cells] : 0;
    const oldTimes = clock.map((time) => {
      const share = time / clock[cells] || 0;
      return time + growth * Math.max(0, Math.min(1, (share - FIXED_ENDS) / (1 - 2 * FIXED_ENDS)));
    });
    for (let cell = 0, first = 0; cell < cells; cell++) {
      const [from, to] = [oldTimes[cell], oldTimes[cell + 1]];
      while (first < this.cells - 1 && this.clock[first + 1] <= from) first++;
      for (let old = first; old < this.cells && (old === first || this.clock[old] < to); old++) {
        const overlap = Math.min(to, this.clock[old + 1]) - Math.max(from, this.clock[old]);
        const share = to > from ? Math.max(0, overlap) / (to - from) : 1;
        for (let row = 0; row < rows; row++) fitted[row * stride + cell] += share * this.prices[row * this.cells + old];
      }
    }
    return fitted;
  }
}
