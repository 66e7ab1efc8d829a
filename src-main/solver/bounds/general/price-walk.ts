import { WORK_PER_SECOND, type Budget } from '../../engine/budget.ts';
import type { Proof } from './certificate.ts';
import { chooseGrid, roundsForFront, workOfRound } from './choose-grid.ts';
import { Dual } from './dual.ts';
import { PriceList } from './price-list.ts';
import { PriceSearch } from './price-search.ts';
import type { Relaxation } from './relaxation.ts';
import { spreadBetween, spreadOut, type Station } from './stations.ts';

/** Where a search for prices ended. */
interface Found {
  prices: PriceList;
  average: PriceList;
}

/** Rounds of prices to size the grid for: for a finish on its own, and for one of many, at ease or hurried. */
const ROUNDS = { alone: 300, perStation: 32, hurried: 10 };
/** The first prices come from a grid that is this much cheaper. */
const ROUGH = { saving: 5, rounds: 120, share: 0.15 };
/** A grid serves until the budget allows cells of this share of its own. */
const GRID_REUSE = 0.7;
/** With fewer finishes than this, prices change too much from one to the next. */
const ENOUGH_STATIONS = 14;
/** Stretched prices improve faster, so others must prove this much more to be preferred. */
const UNSTRETCHED_LEAD = 0.03;
const MOST_KEPT = 200;
/** Code runs far slower at first, so the usual speed counts like a measurement of this length. */
const TRUSTED_SECONDS = 0.3;

function foundBy({ prices, average }: PriceSearch, dual: Dual): Found {
  return { prices: new PriceList(dual, prices), average: new PriceList(dual, average) };
}

/**
 * Prices are stretched to the new finish, since they fall towards any finish. That can shift them against the shifts
 * of a crew, so the last ones are also tried as they are.
 */
function bestStart(dual: Dual, last: Found | undefined, nearest: Found | undefined): PriceSearch {
  const from = (starts: (Found | undefined)[], isStretched: boolean) =>
    [...new Set(starts)].flatMap((start) =>
      start
        ? [new PriceSearch(dual, start.prices.fitTo(dual, isStretched), start.average.fitTo(dual, isStretched))]
        : [],
    );
  const stretched = from([last, nearest], true).reduce((best, each) => (each.ceiling < best.ceiling ? each : best));
  const isFarLower = ({ ceiling }: PriceSearch) => ceiling + UNSTRETCHED_LEAD * Math.abs(ceiling) < stretched.ceiling;
  return from([last], false).find(isFarLower) ?? stretched;
}

/** A blend of two neighbours' prices proves nearly as much as a search between them would. */
function proveBetween(dual: Dual, finish: number, shorter: PriceList, longer: PriceList): Proof[] {
  dual.closeAt(finish);
  const share = Math.min(1, (finish - shorter.finish) / (longer.finish - shorter.finish)) || 0;
  const [low, high] = [shorter.fitTo(dual), longer.fitTo(dual)];
  return dual.prove(low.map((price, at) => Math.max(0, price + share * (high[at] - price))));
}

/** Finds prices from the longest finish to the shortest, each starting from the one before or from an earlier walk. */
export class PriceWalk {
  private readonly relaxation: Relaxation;
  private found: Found[] = [];
  /** False until they were searched to the end. A walk that starts from poor prices proves little at its first finishes. */
  private hasRoughPrices = false;
  private dual?: Dual;
  /** Counted work in a second of the last budget. On the clock it depends on the computer. */
  private speed = WORK_PER_SECOND;

  constructor(relaxation: Relaxation) {
    this.relaxation = relaxation;
  }

  /** `all` fall by finish. Those that the budget cannot reach are left to the proofs of a longer one. */
  walk(all: Station[], budget: Budget): Proof[] {
    const { relaxation } = this;
    const [seconds, workBefore] = [budget.secondsLeft, budget.meter.work];
    const roundWork = () =>
      (seconds * this.speed) /
      Math.min(roundsForFront(relaxation, all[0].horizon, seconds * this.speed), ROUNDS.alone * all.length);
    const measureSpeed = () => {
      const work = budget.meter.work - workBefore + TRUSTED_SECONDS * WORK_PER_SECOND;
      if (!budget.spent) this.speed = work / (seconds - budget.secondsLeft + TRUSTED_SECONDS);
    };
    if (seconds <= 0) return [];
    let last: Found | undefined;
    if (!this.hasRoughPrices || this.found.length === 0) {
      const part = budget.part(ROUGH.share);
      last = this.roughPrices(all[0], roundWork() / ROUGH.saving, part);
      this.hasRoughPrices = !part.spent;
      measureSpeed();
    }
    const widest = chooseGrid(relaxation, all[0].horizon, roundWork());
    // On average a finish has little more than half the cells of the longest.
    const rounds = (seconds * this.speed) / workOfRound(relaxation, 0.6 * widest.count, widest.isExact);
    const stations = spreadOut(
      all,
      Math.max(3, Math.min(ENOUGH_STATIONS, rounds / ROUNDS.hurried), rounds / ROUNDS.perStation),
    );
    // The first has no neighbour to start from, and short finishes take less work.
    const weights = stations.map(({ horizon }, at) => (at === 0 ? 3 : 1) * (0.3 + horizon / all[0].horizon));
    const found: Found[] = [];
    const proofs: Proof[][] = [];
    for (const [at, station] of stations.entries()) {
      if (budget.spent) break;
      const part = budget.part(weights[at] / weights.slice(at).reduce((a, b) => a + b));
      const longerDual = this.dual;
      const dual = this.dualFor(station, roundWork(), budget);
      const search = bestStart(dual, last, this.nearest(station));
      search.lower(station.profit, part);
      proofs.push(dual.prove(search.prices));
      found.push((last = foundBy(search, dual)));
      if (at > 0 && longerDual) {
        for (const { finish } of spreadBetween(all, stations[at - 1], station)) {
          if (!budget.spent) proofs.push(proveBetween(longerDual, finish, last.prices, found[at - 1].prices));
        }
      }
      measureSpeed();
    }
    this.found = [...found, ...this.found].slice(0, MOST_KEPT);
    return proofs.flat();
  }

  private roughPrices(station: Station, roundWork: number, budget: Budget): Found {
    const dual = this.dualFor(station, roundWork, budget);
    const search = new PriceSearch(dual, new Float64Array(dual.excess.length));
    search.lower(station.profit, budget, ROUGH.rounds);
    return foundBy(search, dual);
  }

  private nearest({ horizon }: Station): Found | undefined {
    const distance = ({ prices }: Found) => Math.abs(prices.finish - horizon);
    return this.found.toSorted((a, b) => distance(a) - distance(b)).at(0);
  }

  private dualFor({ finish, horizon }: Station, roundWork: number, { meter }: Budget): Dual {
    const { relaxation } = this;
    const grid = chooseGrid(relaxation, horizon, roundWork);
    const old = this.dual?.meter === meter ? this.dual.market.grid : undefined;
    const serves =
      old &&
      old.horizon >= horizon &&
      old.isExact >= grid.isExact &&
      old.length * GRID_REUSE <= grid.length &&
      finish === horizon;
    const dual = serves && this.dual ? this.dual : new Dual(relaxation, grid, meter);
    this.dual = dual;
    dual.closeAt(finish);
    return dual;
  }
}
