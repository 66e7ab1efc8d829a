import { groupBy } from '#shared/collections.ts';
import { keyOf } from '../headers/vocabulary.ts';
import type { Report } from '../report.ts';
import { textOf, type Sheet, type SheetRow } from '../sheets/sheet.ts';
import { quote, someOf } from '../text.ts';

// frePPLe keeps a routing in three tables: operations, resources, and which operation loads which resource.

const headersOf = ({ rows }: Sheet) => Array.from(rows[0].cells, (cell) => keyOf(textOf(cell)));

function findSheet(sheets: Sheet[], wanted: RegExp[], unwanted: RegExp): Sheet | undefined {
  return sheets.find((sheet) => {
    const headers = headersOf(sheet);
    return (
      wanted.every((name) => headers.some((header) => name.test(header))) &&
      !headers.some((header) => unwanted.test(header))
    );
  });
}

/** A reader of one column, by its header. */
function columnOf(sheet: Sheet, header: string): (row: SheetRow | undefined) => string {
  const index = headersOf(sheet).indexOf(header);
  return (row) => textOf(row?.cells[index]);
}

function renamed(sheet: Sheet, names: Map<string, string>): SheetRow {
  const [header] = sheet.rows;
  return { ...header, cells: headersOf(sheet).map((key, at) => names.get(key) ?? header.cells[at]) };
}

/** For each resource that stands for a pool, the resources in it. */
function poolsIn(resources: Sheet | undefined): Map<string, string[]> {
  if (!resources) return new Map();
  const pools = groupBy(resources.rows.slice(1), columnOf(resources, 'owner'));
  return new Map(Array.from(pools, ([pool, rows]) => [pool, rows.map(columnOf(resources, 'name'))]));
}

/** Adds a column of machines to the operations. One that loads none, such as the head of a route, is left out. */
function withMachines(operations: Sheet, loads: Sheet, pools: Map<string, string[]>, report: Report): Sheet {
  const [nameOf, ownerOf, itemOf] = ['name', 'owner', 'item'].map((header) => columnOf(operations, header));
  const resourceOf = columnOf(loads, 'resource');
  const loadsOf = groupBy(loads.rows.slice(1), columnOf(loads, 'operation'));
  const byName = new Map(operations.rows.map((row) => [nameOf(row), row]));
  const header = renamed(
    operations,
    new Map([
      ['name', 'operation'],
      ['cost', 'cost per unit'],
    ]),
  );
  const itemAt = headersOf(operations).indexOf('item');
  const rows = operations.rows.slice(1).flatMap((row) => {
    const machines = loadsOf
      .get(nameOf(row))
      ?.map(resourceOf)
      .flatMap((name) => pools.get(name) ?? name);
    if (!machines) return [];
    const cells = header.cells.map((_, at) => row.cells[at]);
    cells[itemAt] ??= itemOf(byName.get(ownerOf(row))) || undefined;
    return { ...row, cells: [...cells, machines.join('\n')] };
  });
  const shared = [...loadsOf].filter(([, own]) => own.length > 1).map(([name]) => quote(name));
  if (shared.length > 0) {
    report.warn(
      `${loads.id}: the resources of one operation were read as machines to choose from, not as needed together: ${someOf(shared)}.`,
    );
  }
  return { ...operations, rows: [{ ...header, cells: [...header.cells, 'resource'] }, ...rows] };
}

/** Joins frePPLe's operations and operation resources into one Routing table. */
export function joinOperations(sheets: Sheet[], report: Report): Sheet[] {
  const operations = findSheet(sheets, [/^name$/, /^item$/, /^duration/], /^resource$/);
  const loads = findSheet(sheets, [/^operation$/, /^resource$/], /^(item|duration|reference|startdate)/);
  if (!operations || !loads) return sheets;
  const resources = findSheet(sheets, [/^name$/, /^maximum$/], /^item$/);
  return sheets.flatMap((sheet) => {
    if (sheet === operations) return withMachines(operations, loads, poolsIn(resources), report);
    if (sheet !== resources) return sheet === loads ? [] : sheet;
    const pools = poolsIn(sheet);
    const nameOf = columnOf(sheet, 'name');
    const header = renamed(
      sheet,
      new Map([
        ['name', 'resource'],
        ['cost', 'cost per hour'],
      ]),
    );
    return { ...sheet, rows: [header, ...sheet.rows.slice(1).filter((row) => !pools.has(nameOf(row)))] };
  });
}
