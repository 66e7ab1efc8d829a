import { settingNamed } from '../headers/vocabulary.ts';
import { textOf, type Sheet, type SheetRow } from '../sheets/sheet.ts';
import { columnName } from './header.ts';
import type { Table } from './table.ts';

const MOST_SETTINGS = 200;

const firstFilled = ({ cells }: SheetRow) => cells.findIndex((cell) => cell !== undefined);
const isSetting = (row: SheetRow) => settingNamed(textOf(row.cells[firstFilled(row)])) !== undefined;

/** Names across the top with one row of values are turned into rows of name and value. */
function upright(rows: SheetRow[]): SheetRow[] {
  const [names, values] = rows;
  const known = names.cells.filter((cell) => settingNamed(textOf(cell)));
  if (rows.length !== 2 || known.length < 2) return rows;
  return names.cells.flatMap((name, at) =>
    name === undefined ? [] : { number: values.number, cells: [name, values.cells[at]] },
  );
}

export function settingsTable(sheet: Sheet, hinted: boolean, forced: boolean): Table | undefined {
  if (sheet.rows.length > MOST_SETTINGS && !forced) return undefined;
  const rows = upright(sheet.rows);
  const settings = rows.filter(isSetting);
  const valued = settings.filter((row) => row.cells.filter((cell) => cell !== undefined).length > 1);
  if (!forced && (hinted ? settings.length === 0 : valued.length < Math.max(1, (rows.length - 1) / 2)))
    return undefined;
  const nameAt = settings.length > 0 ? firstFilled(settings[0]) : 0;
  const start = Math.max(0, rows.findIndex(isSetting));
  const header = rows[start - 1]?.cells[nameAt + 1] === undefined ? undefined : rows[start - 1];
  const columns = [nameAt, nameAt + 1].map((index) => ({
    index,
    header: textOf(header?.cells[index]) || columnName(index),
  }));
  const body = rows.slice(start);
  return {
    sheet,
    kind: 'settings',
    headerRow: header?.number ?? 0,
    columns,
    titles: [],
    body,
    rows: body,
    leftOut: new Map(),
    notes: [],
  };
}

/** Orderfront's own export of a book says so, and is then read to the letter. */
export function marksOwnBook({ rows }: Pick<Sheet, 'rows'>): boolean {
  return rows.slice(0, 20).some(({ cells }) => cells[0] === 'Format' && cells[1] === 'Orderfront book');
}
