import type { ColumnChoice } from '#shared/import/choices.ts';
import { FIELD_LABELS, TABLE_LABELS, type Field, type TableKind } from '#shared/import/fields.ts';
import { WEAK_RANK } from '../headers/meanings.ts';
import { quote, someOf } from '../text.ts';
import { assignFields, draftColumns, meaningsOfCell, type Draft } from './assign-fields.ts';
import { isDate, isNumber, isTimeOfDay, mostly } from './content.ts';
import type { Header } from './header.ts';
import { markMachineColumns, type Surroundings } from './machine-columns.ts';
import { hasAny, isRead, isWorkField, TIME_FIELDS, type Layout } from './table.ts';

export interface LayoutContext extends Surroundings {
  choices: Omit<ColumnChoice, 'sheet'>[];
  /** The kinds that the sheet's or the file's name suggests. */
  hints: Set<TableKind>;
  /** The sheet's name and the text above the header. */
  titles: string[];
  /** The choices are the whole mapping: no header is recognised. */
  closed?: boolean;
}

const ONLY_OF_ORDERS: Field[] = [
  'customer',
  'quantity',
  'revenue',
  'unitPrice',
  'due',
  'lateCost',
  'release',
  'deadline',
  'family',
  'required',
];
const COST_FIELDS: Field[] = ['cost', 'costPerUnit', 'costPerHour'];

const isSure = (draft: Draft | undefined) => draft !== undefined && draft.rank < WEAK_RANK - 1;
const draftFor = (drafts: Draft[], field: Field) => drafts.find((draft) => draft.field === field);

function release(drafts: Draft[]): void {
  for (const draft of drafts) Object.assign(draft, { field: undefined, unit: undefined, machine: undefined });
}

/** `Date, From, To` or `Start date, Start time, End date, End time`. */
function pairDaysWithTimes(drafts: Draft[]): void {
  let dayColumn: Draft | undefined;
  for (const field of ['from', 'to'] as const) {
    const named = drafts.filter(
      (draft) =>
        draft.field === field ||
        (!draft.field && meaningsOfCell(draft.cell).some((meaning) => meaning.field === field)),
    );
    dayColumn = named.find(({ cell }) => mostly(cell.sample, isDate)) ?? dayColumn;
    const timeColumn = named.find(({ cell }) => mostly(cell.sample, isTimeOfDay));
    if (!dayColumn || !timeColumn) continue;
    release(named);
    Object.assign(timeColumn, { field, dayColumn });
  }
}

/** An order list often has a stray `Machine` or `Cost`. Routing takes both a machine and a time. */
function dropStrayRouting(drafts: Draft[]): string[] {
  const table = { columns: drafts };
  const hasMachines = drafts.some(({ field, machine }) => field === 'machine' || machine !== undefined);
  if (hasMachines && hasAny(table, TIME_FIELDS)) return [];
  const stray = drafts.filter(
    ({ field }) => field === 'machine' || field === 'timeUnit' || field === 'baseQuantity' || isWorkField(field),
  );
  const named = someOf(stray.filter(isSure).map(({ header }) => quote(header)));
  release(stray);
  return named ? [`${named} was kept only as text: routing needs both a machine and a time.`] : [];
}

/** An order's total, repeated beside its lines, is not what one line is worth. */
function dropOrderTotals(drafts: Draft[]): void {
  if (!drafts.some(({ field, ofLines }) => field === 'unitPrice' && ofLines)) return;
  release(drafts.filter(({ field, ofLines, chosen }) => field === 'revenue' && !ofLines && !chosen));
}

/** Whether these columns are most likely a table of this kind, even if one that it needs is missing. */
function resembles(kind: TableKind, drafts: Draft[], hinted: boolean): boolean {
  const has = (...fields: Field[]) => hasAny({ columns: drafts }, fields);
  const sampleOf = (field: Field) => draftFor(drafts, field)?.cell.sample ?? [];
  const dated = mostly(sampleOf('from'), isDate) || drafts.some(({ dayColumn }) => dayColumn);
  const orderFields = ONLY_OF_ORDERS.filter((field) => has(field)).length;
  switch (kind) {
    case 'orders':
      if (isSure(draftFor(drafts, 'order'))) return orderFields > 0 || (has('product') && !has('machine')) || hinted;
      return orderFields > 1 && (has('order', 'due') || hinted);
    case 'routing':
      return (
        has('product', 'order') &&
        (has('machine', ...TIME_FIELDS) || drafts.some(({ machine }) => machine) || (hinted && drafts.length > 1))
      );
    case 'machines':
      if (
        drafts.some(
          ({ field, cell }) =>
            !field &&
            meaningsOfCell(cell).some(
              ({ field, rank }) => /^(order|product|from)$/.test(field) && rank < WEAK_RANK / 4,
            ),
        )
      )
        return false;
      return (
        has('machine') &&
        (hinted ||
          has('costPerHour', 'availableFrom', 'pinned') ||
          (isSure(draftFor(drafts, 'machine')) && (has('initialFamily') || drafts.length === 1)))
      );
    case 'shifts':
      if (drafts.some(({ cell }) => mostly(cell.sample, isDate)))
        return has('days') && has('from') && has('to') && !dated;
      return has('from') && has('to') && (has('days') || mostly(sampleOf('from'), isTimeOfDay));
    case 'downtime':
      if (!has('to')) return dated && (hinted || drafts.some(({ header }) => /holiday|feiertag/i.test(header)));
      return (
        has('from') &&
        (dated || mostly(sampleOf('from'), isNumber) || sampleOf('from').length === 0) &&
        (hinted || has('machine', 'reason') || drafts.length <= 3)
      );
    case 'changeovers':
      return (
        has('from') &&
        has('to') &&
        !dated &&
        !mostly(sampleOf('from'), isTimeOfDay) &&
        (has('time', 'cost') || hinted || (sampleOf('from').length > 0 && !mostly(sampleOf('from'), isNumber)))
      );
    case 'settings':
      return false;
  }
}

function missingField(kind: TableKind, drafts: Draft[]): Field | undefined {
  const perMachine = drafts.some(({ machine }) => machine !== undefined);
  const needs: Record<TableKind, Field[][]> = {
    orders: [['order']],
    routing: [
      ['product', 'order'],
      ...(perMachine ? [] : [['machine' as const]]),
      [...TIME_FIELDS, ...(perMachine ? COST_FIELDS : [])],
    ],
    machines: [['machine']],
    shifts: [['from'], ['to']],
    downtime: [['from']],
    changeovers: [['from'], ['to'], ['time', 'cost']],
    settings: [],
  };
  return needs[kind].find((fields) => !hasAny({ columns: drafts }, fields))?.[0];
}

function faultOf(kind: TableKind, drafts: Draft[]): string | undefined {
  const field = missingField(kind, drafts);
  if (!field) return undefined;
  const unknown = drafts.filter((draft) => !draft.field).map(({ header }) => quote(header));
  const wanted = kind === 'routing' && field === 'time' ? 'time, timePerUnit or unitsPerHour' : field;
  const perMachine =
    field === 'machine' && kind === 'routing' ? ", or each machine's column to time or timePerUnit" : '';
  return (
    `this looks like a ${TABLE_LABELS[kind]} table, but it has no ${FIELD_LABELS[field]} column. ` +
    `Map a column to ${wanted}${perMachine}.${unknown.length > 0 ? ` Not known: ${someOf(unknown)}.` : ''}`
  );
}

function draftLayout(header: Header, kind: TableKind, context: LayoutContext) {
  const drafts = draftColumns(header.cells, kind, context.choices);
  const mayHoldRouting = kind === 'orders' || kind === 'routing';
  if (mayHoldRouting && (!context.closed || drafts.some(({ field }) => isWorkField(field)))) {
    markMachineColumns(context.closed ? drafts.filter(({ field }) => field) : drafts, kind, context, context.titles);
  }
  const { notes, fault } = context.closed ? { notes: [], fault: undefined } : assignFields(drafts, kind);
  // Beside a product, a routing's `ID` only numbers its rows; beside columns per machine, a `Line` is no machine.
  const [order, machine] = [draftFor(drafts, 'order'), draftFor(drafts, 'machine')];
  if (kind === 'routing' && order && !isSure(order) && draftFor(drafts, 'product')) release([order]);
  if (machine && drafts.some((draft) => draft.machine !== undefined)) release([machine]);
  if (kind === 'routing' && !draftFor(drafts, 'order')) release(drafts.filter(({ field }) => field === 'line'));
  if (kind === 'downtime') pairDaysWithTimes(drafts);
  if (kind === 'orders') dropOrderTotals(drafts);
  return { drafts, notes, fault };
}

/** Reads a header as that of one kind of table. Unless `forced`, undefined where it does not look like one. */
export function layoutAs(header: Header, kind: TableKind, context: LayoutContext, forced: boolean): Layout | undefined {
  const { drafts, notes, fault } = draftLayout(header, kind, context);
  const hinted = context.hints.has(kind);
  // `Order, Machine, Time` on a sheet named for orders is still only routing.
  const isRouting =
    kind === 'orders' && !hasAny({ columns: drafts }, ONLY_OF_ORDERS) && hasAny({ columns: drafts }, TIME_FIELDS);
  if (!forced && (isRouting || !resembles(kind, drafts, hinted))) return undefined;
  const read = drafts.filter(isRead);
  const weight = read.reduce(
    (sum, draft) => sum + (draft.chosen ? 1.5 : isSure(draft) ? 1 : 0.5) + (draft.unit ? 0.1 : 0),
    0,
  );
  if (kind === 'orders') notes.push(...dropStrayRouting(drafts));
  const missing = faultOf(kind, drafts);
  return {
    kind,
    columns: drafts,
    notes,
    fault: missing ?? fault,
    score: weight + (hinted ? 0.4 : 0) - (missing ? 0.9 : 0),
  };
}
