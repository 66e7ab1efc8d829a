import { createHash } from 'node:crypto';
import { readQualifiers, tokensOf } from '../headers/qualifiers.ts';
import { fold } from '../headers/vocabulary.ts';
import { textOf, type Cell, type Sheet, type SheetRow } from '../sheets/sheet.ts';

const SAMPLE_ROWS = 40;

export interface HeaderCell {
  index: number;
  text: string;
  /** Another name for the column: the lower part of a two-row header, or the header with its table's name. */
  part?: string;
  /** The first filled cells below it. */
  sample: Cell[];
}

/** One or two rows that may be a table's header. */
export interface Header {
  /** Positions in the sheet's rows: its first row, and the first row below it. */
  top: number;
  below: number;
  cells: HeaderCell[];
  /** The second row holds only units. */
  hasUnitRow?: boolean;
}

const oneLine = (cell: Cell) => textOf(cell).replace(/\s+/g, ' ');

function cellsOver(sheet: Sheet, below: number, named: Omit<HeaderCell, 'sample'>[]): HeaderCell[] {
  const rows = sheet.rows.slice(below, below + SAMPLE_ROWS);
  const width = Math.max(named.length, ...rows.map(({ cells }) => cells.length));
  return Array.from({ length: width }, (_, index) => ({
    ...(named[index] ?? { index, text: '' }),
    sample: rows.map(({ cells }) => cells[index]).filter((cell) => cell !== undefined),
  })).filter(({ text, sample }) => text !== '' || sample.length > 0);
}

/** A query names the table in every header: `Orders.Due`, `Sales[Due]`. */
const QUALIFIED = /^\p{L}[\w ]{2,}(?:\.(\p{L}.+)|\[(.+)\])$/u;

export function singleRowHeader(sheet: Sheet, top: number): Header {
  const texts = Array.from(sheet.rows[top].cells, oneLine);
  const isQualified = texts.length > 2 && texts.every((text) => QUALIFIED.test(text));
  const named = texts.map((text, index) =>
    isQualified ? { index, text: text.replace(QUALIFIED, '$1$2'), part: text } : { index, text },
  );
  return { top, below: top + 1, cells: cellsOver(sheet, top + 1, named) };
}

export const isLabel = (cell: Cell) =>
  typeof cell === 'string' && !/^[\s\p{Sc}-]*\d[\d\s.,:/-]*(\p{L}{1,3}\.?|\p{Sc})?$/u.test(cell);

/** A group's name spreads over its merged cells or, in text, over the blanks that follow it. */
function groupNames(sheet: Sheet, upper: SheetRow, lower: SheetRow): string[] {
  const names = Array.from({ length: Math.max(upper.cells.length, lower.cells.length) }, (_, at) =>
    oneLine(upper.cells[at]),
  );
  const merges = sheet.merges.filter(({ top, left, right }) => top === upper.number && right > left);
  for (const { left, right } of merges) names.fill(names[left] ?? '', left, right + 1);
  for (let at = 1; merges.length === 0 && at < names.length; at++) {
    if (lower.cells[at] !== undefined && lower.cells[at - 1] !== undefined) names[at] ||= names[at - 1];
  }
  return names;
}

export function twoRowHeader(sheet: Sheet, top: number): Header | undefined {
  const [upper, lower] = sheet.rows.slice(top, top + 2);
  if (lower?.number !== upper.number + 1 || !lower.cells.every((cell) => cell === undefined || isLabel(cell))) {
    return undefined;
  }
  const lowerTexts = Array.from(lower.cells, oneLine);
  const hasUnitRow = lowerTexts.every((text) => text.length < 20 && readQualifiers(tokensOf(text)));
  const named = groupNames(sheet, upper, lower).map((group, index) => {
    const own = lowerTexts[index] ?? '';
    if (hasUnitRow) {
      const name = oneLine(upper.cells[index]) || (own && group);
      return { index, text: own && !/^[([]/.test(own) ? `${name} (${own})` : `${name} ${own}`.trim() };
    }
    const isUnique = lowerTexts.indexOf(own) === lowerTexts.lastIndexOf(own);
    return { index, text: group === own ? own : `${group} ${own}`.trim(), part: isUnique ? own : undefined };
  });
  return { top, below: top + 2, cells: cellsOver(sheet, top + 2, named), hasUnitRow };
}

/** The same for next week's export of the same list. */
export function signatureOf(headers: string[]): string {
  return createHash('sha256').update(headers.filter(Boolean).map(fold).join('\n')).digest('hex').slice(0, 32);
}

/** The spreadsheet's name for a column with no header. */
export function columnName(index: number): string {
  const letters = (at: number): string =>
    at < 0 ? '' : letters(Math.floor(at / 26) - 1) + String.fromCharCode(65 + (at % 26));
  return `Column ${letters(index)}`;
}
