import { Archive } from '../../engine/archive.ts';
import { WORK_PER_SECOND, type Budget } from '../../engine/budget.ts';
import { Annealer } from '../annealer.ts';
import { coolingFor, PURPOSES } from '../cooling.ts';
import type { Candidate, Plant } from '../plant.ts';
import type { PriceTable } from '../rough-cut/price-table.ts';
import { NONE } from '../schedule.ts';
import { SearchSpace } from '../search-space.ts';
import { TimeWindow } from './time-window.ts';

/** A window has about this many lots, and enough for each machine to have a real choice. */
const WINDOW = { lots: 120, lotsPerMachine: 6 };
/** What the last window gains is lost again at the next limit, so it is smaller and gets at most this share of a budget. */
const LAST_WINDOW = { size: 0.55, mostShare: 0.4 };
/** Counted work for each lot: of a window's annealing, and of cutting it out of the plan and putting it back. */
const WORK = { annealing: 65_000, ownLot: 4000, planLot: 400 };
/** Windows have little time each, so they stay near what they start from. */
const HEAT = 0.5;

/** A move costs as much as its plan is long, so past this many windows it is quicker to take one at a time. */
const LEAST_WINDOWS = 2.5;

const windowSize = ({ problem }: Plant) => Math.max(WINDOW.lots, WINDOW.lotsPerMachine * problem.machineCount);

export const isLarge = (plant: Plant, lotCount: number) => lotCount > LEAST_WINDOWS * windowSize(plant);

/** The positions of the list that a window holds: the last ones, or any after the pins. */
function pickWindow(
  { schedule, random, plant }: SearchSpace,
  isLast: boolean,
  limit: number,
): [from: number, to: number] {
  const { list, length, pinTurn } = schedule;
  const size = Math.round((isLast ? LAST_WINDOW.size : 1) * windowSize(plant));
  const first = list.subarray(0, length).findLastIndex((lot) => pinTurn[lot] !== NONE) + 1;
  // With a limit, the plan's end has had its turn.
  const passedOver = limit < Infinity ? size / 2 : 0;
  const middle = isLast ? length : first + random.below(Math.max(1, length - first - passedOver));
  const from = Math.max(first, Math.min(length - size, middle - (size >> 1)));
  return [from, Math.min(length, from + size)];
}

/** Anneals the loaded plan one time window after another: the last first where there is a limit, and then any. */
export function improveByWindows(
  space: SearchSpace,
  prices: PriceTable,
  { limit, heat }: { limit: number; heat: number },
  budget: Budget,
  record: () => void,
): void {
  const { schedule, random, meter, plant } = space;
  const seconds = (WORK.annealing * windowSize(plant)) / WORK_PER_SECOND;
  for (let isLast = limit < Infinity; !budget.spent; isLast = false) {
    const [from, to] = pickWindow(space, isLast, limit);
    const window = new TimeWindow(schedule, from, to, Math.max(limit, schedule.makespan), prices, random);
    // Required orders may keep a plan from its limit. The last window then comes as near as it can.
    const aim = isLast && schedule.makespan > limit ? limit : Infinity;
    meter.work += WORK.ownLot * (to - from) + WORK.planLot * (1 + schedule.length);
    const part = new SearchSpace(window.plant, random, meter);
    if (window.plant.impossibleOrders.length > 0 || !part.load(window.lots)) continue;
    const found = new Archive<Candidate>(aim === Infinity);
    const share = budget.secondsLeft > 1.5 * seconds ? seconds / budget.secondsLeft : 1;
    new Annealer(part, found, () => {}).run(
      coolingFor(
        window.plant,
        window.guide,
        { limit: aim, heat: HEAT * heat },
        aim < Infinity ? PURPOSES.shortening : PURPOSES.window,
      ),
      budget.part(isLast && aim === Infinity ? Math.min(share, LAST_WINDOW.mostShare) : share),
    );
    const best = found.bestWithin(aim) ?? found.plans.at(0);
    if (!best) continue;
    if (!space.load(window.merged(best))) return;
    record();
  }
}
