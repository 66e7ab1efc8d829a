import type { Book, ChangeoverRow } from '#shared/book/book.ts';
import { groupBy, withoutAbsent } from '#shared/collections.ts';
import { nextKey, type BookEdit } from '#shared/book/edit.ts';
import { buildChangeoverTable, changeoverEntry, familyNumber } from '#shared/planning/changeovers.ts';
import { ANY_FAMILY } from '#shared/planning/problem.ts';
import type { RowChange } from '#renderer/ui/grid/grid-source.ts';

export type ChangeoverMeasure = 'time' | 'cost';

/** A line of the family × family matrix of one machine, or of all. */
export interface ChangeoverLine {
  /** Undefined: a machine that is not set up yet. */
  from: string | undefined;
  /** By the family that it goes to. Only a pair's first row counts; the others go with it when it is cleared. */
  cells: Map<string, ChangeoverRow[]>;
}

/** Every family that the book names, and last the one for any other. */
export function familiesOf({ orders, machines, changeovers }: Book): string[] {
  const named = new Set([
    ...orders.map(({ family }) => family),
    ...machines.map(({ initialFamily }) => initialFamily),
    ...changeovers.flatMap(({ from, to }) => [from, to]),
  ]);
  const families = [...named].filter((family): family is string => family !== undefined && family !== ANY_FAMILY);
  return [...families.sort(new Intl.Collator(undefined, { numeric: true }).compare), ANY_FAMILY];
}

export function changeoverLines(book: Book, machine: string | undefined): ChangeoverLine[] {
  const byFrom = groupBy(book.changeovers, (row) => (row.machine === machine ? (row.from ?? null) : undefined));
  return [...familiesOf(book), undefined].map((from) => ({
    from,
    cells: groupBy(byFrom.get(from ?? null) ?? [], (row) => row.to),
  }));
}

/** The time and cost that a plan would use for a pair, whichever row gives them; undefined where none does. */
export function appliedChangeovers(book: Book, machine = '') {
  const table = buildChangeoverTable({
    format: 'orderfront-problem',
    version: 1,
    machines: [{ id: machine }],
    orders: familiesOf(book).map((family) => ({ id: family, family, revenue: 0, options: [] })),
    changeovers: book.changeovers.map((row) => ({ ...row, from: row.from ?? null })),
  });
  return (from: string | undefined, to: string): Record<ChangeoverMeasure, number> | undefined => {
    const entry = changeoverEntry(table, 0, familyNumber(table, from), familyNumber(table, to));
    return entry > 0 ? { time: table.time[entry], cost: table.cost[entry] } : undefined;
  };
}

export const changeoverRowsOf = ({ cells }: ChangeoverLine) => [...cells.values()].flat();

/** The edit of the changeovers table that these changes stand for. */
export function editOfChangeoverLines(book: Book, changes: RowChange<ChangeoverLine>[]): BookEdit {
  let key = nextKey(book.changeovers);
  const put: ChangeoverRow[] = [];
  const remove: number[] = [];
  for (const { before, after } of changes) {
    const old = new Map((before ? changeoverRowsOf(before) : []).map((row) => [row.key, row]));
    for (const row of changeoverRowsOf(after)) {
      const isUnchanged = old.get(row.key) === row;
      if (!isUnchanged) put.push(withoutAbsent({ ...row, from: after.from, key: old.has(row.key) ? row.key : key++ }));
      old.delete(row.key);
    }
    remove.push(...old.keys());
  }
  return { changeovers: { put, remove } };
}
