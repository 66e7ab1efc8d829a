import type { BookOrder } from '#shared/book/book.ts';
import { formatWall } from '#shared/book/zone.ts';
import { date, FORMATS, number, text, type Cell } from './cells.ts';

export interface ExtraColumn {
  header: string;
  textOf(order: BookOrder | undefined): string | undefined;
}

/** The columns that Orderfront does not know, in the order in which the orders first have them. */
export function extraColumns(orders: readonly BookOrder[]): ExtraColumn[] {
  // A file may have two columns with one header.
  const counts = new Map<string, number>();
  for (const { extra = [] } of orders) {
    const own = new Map<string, number>();
    for (const [header] of extra) own.set(header, (own.get(header) ?? 0) + 1);
    for (const [header, count] of own) counts.set(header, Math.max(count, counts.get(header) ?? 0));
  }
  return [...counts].flatMap(([header, count]) =>
    Array.from({ length: count }, (_, repeat) => ({
      header,
      textOf: (order?: BookOrder) => order?.extra?.filter(([name]) => name === header)[repeat]?.[1],
    })),
  );
}

/** A spreadsheet shows a longer number, such as a barcode, with an exponent. */
const isPlainNumber = (value: string) => /^-?\d{1,11}(\.\d+)?$/.test(value) && String(Number(value)) === value;
/** `1.250` may be a whole number with a thousands mark. */
const mayBeGrouped = (value: string) => /^-?(\d{1,3}|[1-9]\d{0,2}\.\d{3})$/.test(value);

const wallOf = (value: string) => Date.parse(`${value.replace(' ', 'T')}${value.includes(' ') ? '' : 'T00:00'}Z`);
const isDate = (value: string) =>
  /^2\d{3}-\d\d-\d\d( \d\d:\d\d)?$/.test(value) &&
  !Number.isNaN(wallOf(value)) &&
  formatWall(wallOf(value)).startsWith(value.replace(' ', 'T'));

/** A column's cells are numbers or dates where every text in it is one and looks the same as one. Else they are text. */
export function extraCells(column: (string | undefined)[]): (value: string | undefined) => Cell {
  const values = column.filter((value): value is string => Boolean(value));
  const isInDoubt = values.every(mayBeGrouped) && values.some((value) => value.includes('.'));
  if (values.every(isPlainNumber) && !isInDoubt) return (value) => (value ? number(Number(value)) : null);
  if (!values.every(isDate)) return (value) => text(value);
  return (value) => (value ? date(wallOf(value), value.includes(' ') ? FORMATS.dateTime : FORMATS.date) : null);
}
