import type { Budget } from '../../engine/budget.ts';
import { ceilingWithin, type Certificate, type Proof } from './certificate.ts';
import { Dual } from './dual.ts';
import { Grid } from './grid.ts';
import { PriceSearch } from './price-search.ts';
import type { Relaxation } from './relaxation.ts';
import { spreadBetween, spreadOut, type Station } from './stations.ts';

const MOST_STATIONS = 8;
const MOST_ROUNDS = 50;
/** It gives up where it ends this share above what is proven already. */
const HOPELESS = 0.005;
/** A cell this many times as long as the horizon is the only one. */
const ONE_CELL = 2.1;

/**
 * Proofs from prices that are the same at all times, which only ask whether the work fits into the hours. They are
 * quick to find, and no lot can dodge them. On a very large problem, or where one work centre decides all, the search
 * for finer prices often ends above them. `all` fall by finish.
 */
export function proveAtFlatPrices(relaxation: Relaxation, all: Station[], known: Certificate, budget: Budget): Proof[] {
  const closed = all.filter(({ finish, horizon }) => finish === horizon);
  if (closed.length === 0 || budget.spent) return [];
  const { horizon } = closed[0];
  const dual = new Dual(
    relaxation,
    new Grid(relaxation.shopDowntime, horizon, ONE_CELL * horizon, false),
    budget.meter,
  );
  const stations = spreadOut(closed, MOST_STATIONS);
  const proofs: Proof[][] = [];
  let prices: Float64Array = new Float64Array(dual.excess.length);
  for (const [at, station] of stations.entries()) {
    if (budget.spent) break;
    // The first has no neighbour to start from.
    const part = budget.part(at === 0 ? 1 / 2 : 1 / (stations.length - at));
    dual.closeAt(station.finish);
    const search = new PriceSearch(dual, prices);
    search.lower(station.profit, part, MOST_ROUNDS);
    if (search.ceiling - ceilingWithin([known], station.finish) > HOPELESS * Math.abs(search.ceiling)) break;
    ({ prices } = search);
    proofs.push(dual.prove(prices));
    for (const { finish } of spreadBetween(closed, station, stations.at(at + 1))) {
      if (budget.spent) break;
      dual.closeAt(finish);
      proofs.push(dual.prove(prices));
    }
  }
  return proofs.flat();
}
