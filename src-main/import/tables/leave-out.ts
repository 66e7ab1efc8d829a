import type { ImportChoices } from '#shared/import/choices.ts';
import { TABLE_LABELS, type Field } from '#shared/import/fields.ts';
import { isVague } from '../headers/meanings.ts';
import type { Report } from '../report.ts';
import { isNamed } from './find-table.ts';
import { columnFor, holdsRouting, type Table } from './table.ts';

/** An old copy on a hidden sheet, or a log that only resembles a table, gives way to the real one. */
export function leaveOutDoubtful(tables: Table[], choices: ImportChoices, report: Report): void {
  const isSound = (table: Table) => !table.fault && !table.sheet.hidden;
  const soundKinds = new Set(tables.filter(isSound).flatMap((table) => [table.kind, holdsRouting(table) && 'routing']));
  for (const table of tables) {
    const { kind, sheet, fault } = table;
    if (!kind || isSound(table) || choices.sheets?.some((choice) => choice.kind && isNamed(sheet, choice.sheet)))
      continue;
    const isSideSheet = tables.some((other) => other.sheet.file === sheet.file && other.kind && isSound(other));
    if (soundKinds.has(kind) && isSideSheet) {
      report.warn(
        `${sheet.id} was left out: ${fault ?? `it is hidden, and there is another ${TABLE_LABELS[kind]} table.`}`,
      );
      Object.assign(table, { kind: undefined, ignored: true });
    } else if (sheet.hidden) report.warn(`${sheet.id} is hidden, and was read all the same.`);
  }
}

/** A stock list, or one of purchases, has names and quantities too. Beside real orders, it is no further Orders table. */
export function leaveOutLookalikes(tables: Table[], choices: ImportChoices, report: Report): void {
  const isSure = (table: Table, field: Field) => {
    const column = columnFor(table, field);
    return column !== undefined && !isVague({ rank: column.rank ?? 0 });
  };
  const isClear = (table: Table) =>
    (['order', 'due', 'customer'] as const).some((field) => isSure(table, field)) ||
    choices.sheets?.some((choice) => choice.kind && isNamed(table.sheet, choice.sheet));
  const orders = tables.filter(({ kind, fault }) => kind === 'orders' && !fault);
  for (const table of orders.some(isClear) ? orders.filter((other) => !isClear(other)) : []) {
    report.warn(
      `${table.sheet.id} was left out: it has no order number, customer or due date. If it lists orders, map a column to order.`,
    );
    Object.assign(table, { kind: undefined, ignored: true });
  }
}
