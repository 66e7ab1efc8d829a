import type { Meter } from '../../engine/budget.ts';
import type { Proof } from './certificate.ts';
import { FamilyMarket } from './family-market.ts';
import { ROUNDING_SHARE } from './first-certificate.ts';
import type { Grid } from './grid.ts';
import { Market } from './market.ts';
import { OrderProgram } from './order-program.ts';
import type { Relaxation } from './relaxation.ts';

const WORK_PER_STATE_PAIR = 0.2;

/**
 * The Lagrangian dual on one grid. At any prices that are not negative, the price of all capacity plus what each order
 * earns on its own is a ceiling (Chen, Chu and Proth 1998).
 */
export class Dual {
  readonly relaxation: Relaxation;
  readonly market: Market;
  readonly meter: Meter;
  /** Prices are a row of cells for each good, then for each family state, and then the tolls. */
  readonly rows: number;
  /** For each price, at the last `ceilingAt`: use less supply. */
  readonly excess: Float64Array;
  finish = 0;
  private readonly families: FamilyMarket;
  private readonly program: OrderProgram;

  constructor(relaxation: Relaxation, grid: Grid, meter: Meter) {
    this.relaxation = relaxation;
    this.meter = meter;
    this.market = new Market(relaxation, grid, meter);
    this.families = new FamilyMarket(relaxation.flow, grid);
    this.program = new OrderProgram(relaxation, this.market, this.families, meter);
    this.rows = relaxation.goods.length + relaxation.flow.states.length;
    this.excess = new Float64Array(this.rows * this.market.stride + relaxation.flow.tollCount);
  }

  closeAt(finish: number): void {
    this.finish = finish;
    this.program.closeAt(finish);
  }

  /** Returns what the machines' initial families are worth. */
  private setPrices(prices: Float64Array): number {
    const { market, relaxation } = this;
    market.setPrices(prices);
    this.meter.work += WORK_PER_STATE_PAIR * relaxation.flow.pairCount * market.cells;
    return this.families.setPrices(prices.subarray(market.supply.length), market.cells);
  }

  /** For plans within the finish, before any allowance for rounding. */
  ceilingAt(prices: Float64Array): number {
    const { market, program, excess } = this;
    const { orderCount, revenue, required } = this.relaxation.problem;
    let ceiling = this.setPrices(prices);
    excess.fill(0, market.supply.length);
    for (let at = 0; at < market.supply.length; at++) {
      ceiling += prices[at] * market.supply[at];
      excess[at] = -market.supply[at];
    }
    for (let order = 0; order < orderCount; order++) {
      const profit = revenue[order] - (program.solve(order, true)?.[market.cells + 1] ?? Infinity);
      if (profit <= 0 && !required[order]) continue;
      if (profit === -Infinity) return profit;
      ceiling += profit;
      program.addUse(order, excess);
    }
    this.families.settle(excess.subarray(market.supply.length), market.cells);
    this.evenOutTwins();
    return ceiling;
  }

  /** Twins keep one price. All work would flee from a dearer one to the others, and no step would lower the ceiling. */
  private evenOutTwins(): void {
    const { excess } = this;
    const { cells, stride } = this.market;
    for (const twins of this.relaxation.twins) {
      for (let cell = 0; cell < cells; cell++) {
        let sum = 0;
        for (const machine of twins) sum += excess[machine * stride + cell];
        for (const machine of twins) excess[machine * stride + cell] = sum / twins.length;
      }
    }
  }

  /** What the prices prove for each cell's end and for the finish. */
  prove(prices: Float64Array): Proof[] {
    const { market, program } = this;
    const { revenue, required } = this.relaxation.problem;
    const { cells, stride, supply, grid } = market;
    const ceilings = new Float64Array(cells + 2);
    ceilings[0] = this.setPrices(prices);
    supply.forEach((amount, at) => (ceilings[Math.min(cells, at % stride) + 1] += prices[at] * amount));
    for (let cell = 1; cell < ceilings.length; cell++) ceilings[cell] += ceilings[cell - 1];
    let magnitude = ceilings[cells];
    revenue.forEach((earned, order) => {
      const paid = program.solve(order, false);
      const least = required[order] ? -Infinity : 0;
      for (let cell = 0; cell < ceilings.length; cell++) {
        ceilings[cell] += paid ? Math.max(least, earned - paid[cell]) : least;
      }
      magnitude += Math.abs(earned) + (paid ? Math.abs(paid[cells + 1]) : 0);
    });
    return Array.from(ceilings, (ceiling, cell): Proof => {
      const makespan = cell > cells ? this.finish : Math.min(this.finish, grid.edges[cell]);
      return [makespan, ceiling + magnitude * ROUNDING_SHARE];
    });
  }
}
