import { firstIndex } from '#shared/first-index.ts';
import { workingTimeBetween, type Downtime } from '#shared/planning/working-time.ts';
import type { Good, Relaxation } from './relaxation.ts';

/** From time 0 to `horizon`, in cells of about `length` of working time. Cells end with shifts, unless these are short. */
function edgesOf(downtime: Downtime, horizon: number, length: number): number[] {
  const edges = [0];
  let carried = 0;
  for (let at = 0, from = 0; from < horizon; at += 2) {
    const to = Math.min(horizon, downtime[at] ?? Infinity);
    carried += Math.max(0, to - from);
    const cells = to > from ? Math.round(carried / length) : 0;
    for (let left = cells - 1; left >= 0; left--) {
      const edge = to - (left * carried) / cells;
      if (edge > from) edges.push(edge);
    }
    if (cells > 0) carried = 0;
    from = Math.max(from, downtime[at + 1] ?? Infinity);
  }
  if (edges[edges.length - 1] < horizon) edges.push(horizon);
  return edges;
}

/**
 * Time in `count` cells, each with its own prices. Cell `count` is all later time. Time in which the whole shop stands
 * still goes with the cell after it. On an exact grid work starts only as a cell begins, which loses nothing. On any
 * other it may start anywhere in a cell.
 */
export class Grid {
  /** About the working time in a cell. */
  readonly length: number;
  readonly count: number;
  readonly isExact: boolean;
  readonly horizon: number;
  /** Where each cell begins, and then Infinity. */
  readonly edges: Float64Array;
  /** A time this near to an edge lies on it, but for rounding. */
  private readonly nudge: number;

  /** `downtime` is that of the whole shop. For an exact grid its edges are multiples of `length`. */
  constructor(downtime: Downtime, horizon: number, length: number, isExact: boolean) {
    this.length = length;
    this.isExact = isExact;
    this.nudge = isExact ? 1e-7 * length : 0;
    this.horizon = isExact ? Math.max(1, Math.ceil((horizon - this.nudge) / length)) * length : horizon;
    this.edges = Float64Array.from([...edgesOf(downtime, this.horizon, length), Infinity]);
    this.count = this.edges.length - 2;
  }

  cellAt(time: number): number {
    return firstIndex(this.count, (cell) => this.edges[cell + 1] > time + this.nudge);
  }

  /** How many cells begin before `time`; `count + 1` past the horizon. */
  cellsBefore(time: number): number {
    return firstIndex(this.count + 1, (cell) => this.edges[cell] >= time - this.nudge);
  }

  /** For rising times that are each put off by `delay`: `cellAt`, or with `roundsUp` `cellsBefore`. */
  cellsOf(times: Float64Array, delay: number, roundsUp: boolean): Int32Array {
    const { edges, count, nudge } = this;
    const cells = new Int32Array(times.length);
    for (let at = 0, cell = 0; at < times.length; at++) {
      const time = times[at] + delay;
      if (roundsUp) while (cell <= count && edges[cell] < time - nudge) cell++;
      else while (cell < count && edges[cell + 1] <= time + nudge) cell++;
      cells[at] = cell;
    }
    return cells;
  }
}

/** How much of a good there is in a span of time. */
export function supplyBetween({ calendars }: Relaxation, good: Good, from: number, to: number): number {
  const { from: edges, capacity } = good.profile;
  let at = Math.max(0, firstIndex(edges.length, (each) => edges[each] > from) - 1);
  let supply = 0;
  for (; edges[at] < to; at++) {
    const [start, end] = [Math.max(from, edges[at]), Math.min(to, edges[at + 1] ?? Infinity)];
    if (start < end) supply += capacity[at] * workingTimeBetween(calendars.list[good.calendar], start, end);
  }
  return supply;
}
