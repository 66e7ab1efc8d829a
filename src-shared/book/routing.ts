import { SECONDS_PER, type Option } from '../planning/problem.ts';
import type { Book, BookOrder, RoutingRow } from './book.ts';
import { axisOf } from './clock.ts';
import { groupBy } from '../collections.ts';

export interface Routing {
  /** The order's own rows, else its product's. */
  rowsOf(order: BookOrder): RoutingRow[];
  /** One for each machine that can make the order: the quickest, where several rows name one machine. */
  optionsOf(order: BookOrder): Option[];
}

const beats = (option: Required<Option>, other: Required<Option>) =>
  option.time < other.time || (option.time === other.time && option.cost < other.cost);

/** Works out quantity × routing for the orders of a book. Plain times with no unit count as hours. */
export function routingOf({ routing, machines, settings }: Book): Routing {
  const byOrder = groupBy(routing, (row) => row.order);
  const byProduct = groupBy(routing, (row) => (row.order === undefined ? row.product : undefined));
  const hourlyCosts = new Map(machines.map(({ id, costPerHour }) => [id, costPerHour ?? 0]));
  const unitSeconds = SECONDS_PER[axisOf(settings).timeUnit ?? 'hour'];
  const rowsOf = ({ id, product }: BookOrder) =>
    byOrder.get(id) ?? (product === undefined ? undefined : byProduct.get(product)) ?? [];

  function optionsOf(order: BookOrder): Option[] {
    const quantity = order.quantity ?? 1;
    const options = new Map<string, Required<Option>>();
    for (const row of rowsOf(order)) {
      const machineCost = hourlyCosts.get(row.machine);
      if (machineCost === undefined) continue;
      const time = (row.setup ?? 0) + (row.time ?? 0) + (row.timePerUnit ?? 0) * quantity;
      const runningCost = ((row.costPerHour ?? machineCost) * time * unitSeconds) / SECONDS_PER.hour;
      const cost = (row.cost ?? 0) + (row.costPerUnit ?? 0) * quantity + runningCost;
      const option = { machine: row.machine, time, cost };
      const other = options.get(row.machine);
      if (!other || beats(option, other)) options.set(row.machine, option);
    }
    return [...options.values()];
  }
  return { rowsOf, optionsOf };
}
