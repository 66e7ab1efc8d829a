import Papa from 'papaparse';
import { clockOf } from '#shared/book/clock.ts';
import { extraColumns } from './extra-columns.ts';
import type { PlanReport } from './plan-report.ts';
import { uniqueNames } from './unique-names.ts';

const BYTE_ORDER_MARK = '\uFEFF';
const PLAN_HEADERS = ['order', 'machine', 'changeover_start', 'start', 'end', 'due', 'late', 'profit'];
const BOOK_FIELDS = ['customer', 'product', 'quantity', 'family'] as const;

/** A spreadsheet would run such text as a formula. */
const defuse = (text: string) => (/^[=+\-@\t\r]/.test(text) ? `'${text}` : text);

/** One row for each accepted order, by machine and start. With semicolons, numbers have a decimal comma. */
export function planCsv({ problem, evaluation, orders, bookOrders }: PlanReport, delimiter: ',' | ';'): string {
  const clock = clockOf(problem);
  const time = (value?: number) => (clock && value !== undefined ? clock.isoOf(value) : value);
  const field = (value: string | number | undefined) => {
    if (typeof value !== 'number') return defuse(value ?? '');
    return String(Number(value.toFixed(9))).replace('.', delimiter === ';' ? ',' : '.');
  };
  const known = [...bookOrders.values()];
  const bookFields = BOOK_FIELDS.filter((name) => known.some((order) => order[name] !== undefined));
  const extras = extraColumns(known);
  const headers = uniqueNames([...PLAN_HEADERS, ...bookFields, ...extras.map(({ header }) => header)], []);
  const rows = evaluation.schedule.map(({ order, machine, changeoverStart, start, end, late, profit }) => [
    order,
    machine,
    ...[changeoverStart, start, end, orders.get(order)?.due].map(time),
    late,
    profit,
    ...bookFields.map((name) => bookOrders.get(order)?.[name]),
    ...extras.map(({ textOf }) => textOf(bookOrders.get(order))),
  ]);
  const fields = [headers, ...rows].map((row) => row.map(field));
  return `${BYTE_ORDER_MARK}${Papa.unparse(fields, { delimiter, newline: '\r\n' })}\r\n`;
}
