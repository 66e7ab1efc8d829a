import type { BookOrder, RoutingRow } from '#shared/book/book.ts';
import { isWord } from '../headers/vocabulary.ts';
import { textOf } from '../sheets/sheet.ts';
import { columnFor, hasAny, holdsRouting, type Table } from '../tables/table.ts';
import { counted, quote, someOf } from '../text.ts';
import { continueRouting } from './continuation.ts';
import type { Machines } from './machines.ts';
import { optionReader } from './options.ts';
import { orderIdIn } from './orders.ts';
import { looseName } from './product-names.ts';
import { readRows, type Reading } from './row-reader.ts';

/** Orderfront makes an order in one step, so the steps of a longer route would pass for alternatives. */
function warnOfSteps(table: Table, { report }: Reading): void {
  const step = table.columns.find(
    ({ field, header }) => !field && isWord('step', header.replace(/\W*(no|nr|number|id)\W*$/i, '')),
  );
  const key = columnFor(table, 'order') ?? columnFor(table, 'product');
  if (!step || !key) return;
  const steps = new Map<string, string>();
  const example = table.rows.find(({ cells }) => {
    const [name, own] = [textOf(cells[key.index]), textOf(cells[step.index])];
    if (!steps.has(name)) steps.set(name, own);
    return steps.get(name) !== own;
  });
  if (!example) return;
  report.warn(
    `${table.sheet.id}: ${quote(textOf(example.cells[key.index]))} has several values of ${quote(step.header)}. Its rows were read ` +
      'as machines to choose from, not as steps that follow each other. Keep only the step that limits the plant.',
  );
}

function readRoutingTable(
  table: Table,
  reading: Reading,
  machines: Machines,
  orders: BookOrder[],
  keep: (row: RoutingRow) => void,
): void {
  const { report } = reading;
  const [productColumn, orderColumn, lineColumn] = (['product', 'order', 'line'] as const).map((field) =>
    columnFor(table, field),
  );
  const ids = new Set(orders.map(({ id }) => id));
  const products = new Set(orders.flatMap(({ product }) => (product === undefined ? [] : looseName(product))));
  const readOptions = optionReader(table, machines);
  const { ownBook, id } = table.sheet;
  const { rows, completed } = ownBook ? { ...table, completed: [] } : continueRouting(table);
  const strangers = new Set<string>();
  readRows({ ...table, rows }, reading, (row) => {
    const [product, order] = [row.text(productColumn), orderIdIn(row, orderColumn, lineColumn)];
    if (!ownBook) row.need(productColumn ?? orderColumn, product ?? order);
    const options = readOptions(row);
    const isStranger = order !== undefined && !ids.has(order) && !ownBook;
    row.dispensable =
      row.faults.length > 0 &&
      (order === undefined ? product !== undefined && !products.has(looseName(product)) : isStranger);
    return () => {
      if (isStranger) return void strangers.add(order);
      const subject = order === undefined ? { product } : product === undefined ? { order } : { product, order };
      for (const option of options) keep({ key: 0, ...subject, ...option });
    };
  });
  if (completed.length > 0)
    report.warn(
      `${id}: ${counted(completed.length, 'row')} with no product read as part of the one above: row ${someOf(completed)}.`,
    );
  if (strangers.size > 0)
    report.warn(`${id}: routing for orders that no Orders table has was left out: ${someOf([...strangers])}.`);

  const time = columnFor(table, 'time');
  const isPerOrder = !orderColumn && !hasAny(table, ['timePerUnit', 'unitsPerHour', 'baseQuantity']);
  if (time && !time.chosen && isPerOrder && orders.some(({ quantity = 1 }) => quantity !== 1)) {
    report.warn(
      `${id}: ${quote(time.header)} was read as the time of a whole order, whatever its quantity. If it is for one piece, map it to timePerUnit.`,
    );
  }
  warnOfSteps(table, reading);
}

/** Joins the Routing tables end to end. One that holds only costs adds them to the rows that have the times. */
export function readRouting(
  tables: Table[],
  reading: Reading,
  machines: Machines,
  orders: BookOrder[],
  routing: RoutingRow[],
): void {
  for (const table of tables.filter(holdsRouting))
    readRoutingTable(table, reading, machines, orders, (row) => routing.push(row));
  const costTables = tables.filter((table) => !holdsRouting(table));
  const nameOf = ({ order, product, machine }: RoutingRow) => JSON.stringify([order, order ? '' : product, machine]);
  const timed = new Map(costTables.length > 0 ? routing.map((row) => [nameOf(row), row]) : []);
  for (const table of costTables) {
    readRoutingTable(table, reading, machines, orders, (costs) => Object.assign(timed.get(nameOf(costs)) ?? {}, costs));
  }
}
