import type { Budget } from '../engine/budget.ts';
import type { Shop } from '../shop/shop.ts';
import type { Certificate } from './certificate.ts';
import type { MachineRelaxation } from './machine-relaxation.ts';
import { P } from '../search/tuning.ts';

/** What each order is left with when it pays machine prices: order prices that prove at least as much as those. */
export function pricesFromMachines(shop: Shop, machinePrices: Float64Array, makespan: number): Float64Array {
  const { first, machine, mostProfit, leastTime, release } = shop.options;
  const capacities = shop.capacities(makespan);
  return Float64Array.from(shop.required, (required, order) => {
    let best = required ? -Infinity : 0;
    for (let option = first[order]; option < first[order + 1]; option++) {
      if (release[option] + leastTime[option] > capacities[machine[option]] + 1e-6) continue;
      best = Math.max(best, mostProfit[option] - machinePrices[machine[option]] * leastTime[option]);
    }
    return best === -Infinity ? 0 : best;
  });
}

export interface PricedOrders {
  prices: Float64Array;
  ceiling: number;
  certificate: Certificate;
}

/**
 * Lagrangian relaxation of "each order at most once": for any prices (none negative, unless the order is required),
 * their sum plus what each machine can earn on its own is a ceiling. The volume algorithm (Barahona and Anbil, 2000)
 * lowers it: from the best prices so far, it steps against an average of the orders' past over- and under-use.
 */
export function priceOrders(
  shop: Shop,
  machines: MachineRelaxation[],
  start: { makespan: number; prices: Float64Array; knownProfit: number },
  budget: Budget,
): PricedOrders {
  const { orderCount, required } = shop;
  const uses = new Float64Array(orderCount);
  const sumOf = (prices: Float64Array) => prices.reduce((sum, price) => sum + price, shop.pinnedProfit);
  const ceilingAt = (prices: Float64Array) => {
    uses.fill(0);
    budget.meter.work += 8 * orderCount;
    return machines.reduce((sum, machine) => sum + machine.solve(prices, uses), sumOf(prices));
  };
  const best = start.prices.map((price, order) => (required[order] ? price : Math.max(0, price)));
  const trial = best.slice();
  let ceiling = ceilingAt(best);
  const excess = uses.map((count) => count - 1);
  let boldness = P.bold ?? 0.3;
  let failures = 0;
  while (!budget.spent && boldness > 1e-4 && ceiling - start.knownProfit > 1e-7 * Math.abs(ceiling)) {
    let length = 0;
    for (let order = 0; order < orderCount; order++) {
      if (excess[order] > 0 || best[order] > 0 || required[order]) length += excess[order] ** 2;
    }
    if (length < 1e-12) break;
    const step = (boldness * (ceiling - start.knownProfit)) / length;
    for (let order = 0; order < orderCount; order++) {
      trial[order] = Math.max(required[order] ? -Infinity : 0, best[order] + step * excess[order]);
    }
    const reached = ceilingAt(trial);
    const weight = P.alpha ?? 0.1;
    let agreement = 0;
    for (let order = 0; order < orderCount; order++) {
      agreement += (trial[order] - best[order]) * (uses[order] - 1);
      excess[order] += weight * (uses[order] - 1 - excess[order]);
    }
    if (reached < ceiling) {
      ceiling = reached;
      best.set(trial);
      boldness = Math.min(2, boldness * (agreement > 0 ? (P.grow ?? 1.3) : 1));
      failures = 0;
    } else if (++failures >= (P.fails ?? 6)) {
      boldness *= 0.66;
      failures = 0;
    }
  }
  ceilingAt(best);
  const values = machines.map((machine) => machine.values());
  return {
    prices: best,
    ceiling,
    certificate: { kind: 'order-prices', holdsUpTo: start.makespan, base: sumOf(best), machines: values },
  };
}
