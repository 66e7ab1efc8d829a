import { cached } from '#shared/collections.ts';
import { workingTimeBetween } from '#shared/planning/working-time.ts';
import { exactUnit } from './exact-unit.ts';
import { Grid } from './grid.ts';
import type { Mode, Relaxation } from './relaxation.ts';

const CELLS = { fewest: 12, most: 2000, perLot: 32 };
const ROUNDS = { fewest: 200, most: 1500, atOneCellPerLot: 900 };
/** Memory goes with the work of a round, so a long run gets more rounds and no finer grid than this. */
const MOST_ROUND_WORK = 4e6;
/** An exact grid loses nothing, so it is worth this many times the work. */
const EXACT_WORTH = 2;

const unitOf = cached(exactUnit);

/** About how much counted work a round of prices takes: whatever the grid, and for each cell but for the charges. */
const workOf = cached(({ modes, bundles, charges, goods, flow, problem }: Relaxation) => {
  const modeCell = ({ approach, demand }: Mode) => (approach ? 0.65 : 0.3) + 0.15 * demand.charges.length;
  const rows = goods.length + flow.states.length;
  return {
    fixed: 8 * (modes.length + charges.list.length) + 30 * problem.stepCount,
    perCell: modes.reduce(
      (sum, mode) => sum + modeCell(mode),
      0.2 * flow.pairCount + 4 * rows + 0.7 * bundles.list.length + 0.5 * problem.stepCount,
    ),
  };
});

export function workOfRound(relaxation: Relaxation, cells: number, isExact: boolean): number {
  const { fixed, perCell } = workOf(relaxation);
  return fixed + cells * (perCell + (isExact ? 0.3 : 1) * relaxation.charges.list.length);
}

/** How many cells add about `roundWork` to a round of prices. */
function affordableCells(relaxation: Relaxation, roundWork: number, isExact: boolean): number {
  return Math.min(
    CELLS.most,
    Math.min(roundWork, MOST_ROUND_WORK) / (workOfRound(relaxation, 1, isExact) - workOf(relaxation).fixed),
  );
}

/**
 * Into how many rounds to cut the work for a whole front. More rounds serve more finishes, but on a coarser grid. The
 * two losses are equal where the rounds go with the root of how many cells a lot would get.
 */
export function roundsForFront(relaxation: Relaxation, horizon: number, work: number): number {
  const lotsInRow = workingTimeBetween(relaxation.shopDowntime, 0, horizon) / relaxation.typicalTime;
  const cellsPerLot = affordableCells(relaxation, work / ROUNDS.most, false) / lotsInRow;
  return Math.max(ROUNDS.fewest, Math.min(ROUNDS.most, ROUNDS.atOneCellPerLot * Math.sqrt(cellsPerLot)));
}

/** The finest grid up to `horizon` whose cells add about `roundWork` to a round of prices. */
export function chooseGrid(relaxation: Relaxation, horizon: number, roundWork: number): Grid {
  const { typicalTime, shopDowntime } = relaxation;
  const unit = unitOf(relaxation);
  const affordable = (isExact: boolean) => affordableCells(relaxation, roundWork, isExact);
  const working = workingTimeBetween(shopDowntime, 0, horizon) || horizon;
  if (working / unit <= Math.max(CELLS.fewest, EXACT_WORTH * affordable(true)))
    return new Grid(shopDowntime, horizon, unit, true);
  const useful = (CELLS.perLot * working) / typicalTime;
  const count = Math.ceil(Math.max(CELLS.fewest, Math.min(useful, affordable(false))));
  return new Grid(shopDowntime, horizon, working / count, false);
}
