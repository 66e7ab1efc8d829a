import type { Field } from '#shared/import/fields.ts';
import type { SheetRow } from '../sheets/sheet.ts';
import { columnFor, holdsRouting, isRead, isWorkField, type Column, type Table } from '../tables/table.ts';

/** What a further line of an order takes from the row that opens the order. */
const OF_WHOLE_ORDER = new Set<Field>(['order', 'customer', 'due', 'release', 'deadline', 'lateCost', 'required']);

export interface Continued {
  rows: SheetRow[];
  /** The numbers of the rows that were completed from above. */
  completed: number[];
  /** By row number: which line of its order a row is, where the order has several and the table does not number them. */
  lines: Map<number, number>;
}

const isFilled = (row: SheetRow, column: Column | undefined) =>
  column !== undefined && row.cells[column.index] !== undefined;

function inherit(row: SheetRow, from: SheetRow, columns: Column[]): SheetRow {
  const cells = row.cells.slice();
  for (const { index } of columns) if (from.cells[index] !== undefined) cells[index] ??= from.cells[index];
  return { ...row, cells };
}

const isOfOption = ({ field }: Column) =>
  field === 'machine' || field === 'timeUnit' || field === 'baseQuantity' || isWorkField(field);

/**
 * Exports write an order's id once, and leave it blank on its further lines or machines. A row whose other cells are
 * all filled in is no such row: its id is simply missing.
 */
export function continueOrders(table: Table): Continued {
  const [order, line, product, quantity, machine] = (['order', 'line', 'product', 'quantity', 'machine'] as const).map(
    (field) => columnFor(table, field),
  );
  const known = table.columns.filter(isRead);
  const ownColumns = known.filter((column) => !isOfOption(column));
  const scoped = known.some(({ ofLines }) => ofLines);
  const inherited = table.columns.filter((column) =>
    isRead(column) ? OF_WHOLE_ORDER.has(column.field) && !column.ofLines : scoped,
  );
  const telling = known.filter(({ field }) => field === 'customer' || field === 'due').slice(0, 2);
  const result: Continued = { rows: [], completed: [], lines: new Map() };
  let head: SheetRow | undefined;
  let group: number[][] = [];
  const numberLines = () => {
    if (!line && group.length > 1)
      group.forEach((numbers, at) => numbers.forEach((number) => result.lines.set(number, at + 1)));
  };
  const isLine = (row: SheetRow) => isFilled(row, product) || isFilled(row, quantity);

  for (const row of table.rows) {
    const last = result.rows.at(-1);
    if (isFilled(row, order) || !head || !last) {
      numberLines();
      [head, group] = [isFilled(row, order) ? row : undefined, [[row.number]]];
      result.rows.push(row);
      continue;
    }
    const opening = head;
    if (holdsRouting(table) && isFilled(row, machine) && !ownColumns.some((column) => isFilled(row, column))) {
      result.rows.push(inherit(row, last, ownColumns));
      group.at(-1)?.push(row.number);
    } else if (
      isLine(row) &&
      (scoped ||
        isFilled(row, line) ||
        !isLine(head) ||
        telling.some((column) => isFilled(opening, column) && !isFilled(row, column)))
    ) {
      // A first row with no product only heads the lines below it.
      if (last === head && !isLine(head)) [result.rows.length, group] = [result.rows.length - 1, []];
      result.rows.push(inherit(row, head, inherited));
      group.push([row.number]);
    } else {
      result.rows.push(row);
      continue;
    }
    result.completed.push(row.number);
  }
  numberLines();
  return result;
}

/** A routing may name a product once, on or above the first of its machines. */
export function continueRouting(table: Table): Omit<Continued, 'lines'> {
  const keys = table.columns.filter(({ field }) => field === 'product' || field === 'order' || field === 'line');
  const machine = columnFor(table, 'machine');
  const result: Omit<Continued, 'lines'> = { rows: [], completed: [] };
  for (const row of table.rows) {
    const last = result.rows.at(-1);
    if (!last || !isFilled(row, machine) || keys.some((column) => isFilled(row, column))) {
      result.rows.push(row);
      continue;
    }
    if (!table.columns.some((column) => isOfOption(column) && isFilled(last, column))) result.rows.pop();
    result.rows.push(inherit(row, last, keys));
    result.completed.push(row.number);
  }
  return result;
}
