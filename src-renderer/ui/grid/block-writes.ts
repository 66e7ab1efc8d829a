import { InputError } from '#shared/errors.ts';
import { formatCount, formatNumber } from '../format.ts';
import type { CellRange, GridColumn, GridSource, RowChange } from './grid-source.ts';
import { span } from './selection.ts';

const MOST_FAULTS_NAMED = 5;

/** Texts for the cells from a top left corner on. */
export interface Block {
  top: number;
  left: number;
  texts: string[][];
}

/** As in a spreadsheet, copied cells repeat to fill a range that is a multiple of their size. */
export function tile(texts: string[][], { top, left, bottom, right }: CellRange): Block {
  const [height, width] = [bottom - top + 1, right - left + 1];
  const fits = height % texts.length === 0 && texts.every((line) => width % line.length === 0);
  if (!fits) return { top, left, texts };
  const repeat = <T>(items: T[], length: number) => span(0, length - 1).map((at) => items[at % items.length]);
  return { top, left, texts: repeat(texts, height).map((line) => repeat(line, width)) };
}

export function isHeaderLine(line: string[], columns: readonly GridColumn[]): boolean {
  return line.length > 1 && line.every((text, at) => text.trim().toLowerCase() === columns[at]?.title.toLowerCase());
}

function refuse(faults: string[]): never {
  const more = faults.length - MOST_FAULTS_NAMED;
  const lines = [...faults.slice(0, MOST_FAULTS_NAMED), ...(more > 0 ? [`And ${formatNumber(more)} more.`] : [])];
  throw new InputError(`Nothing was changed.\n${lines.join('\n')}`);
}

/**
 * The rows as they are once a block is written; lines past the end become new rows, the first starting from `newRow`.
 * One bad cell refuses the whole block, since half a paste is hard to notice and harder to finish.
 */
export function changesOf(source: GridSource, rows: readonly unknown[], newRow: unknown, block: Block): RowChange[] {
  const columns = source.columns().slice(block.left);
  if (block.texts.some((line) => line.slice(columns.length).some(Boolean))) {
    refuse([
      `There is room for only ${formatCount(columns.length, 'column')} from here. Paste further left, or import.`,
    ]);
  }
  const faults: string[] = [];
  const changes = block.texts.flatMap((line, offset) => {
    const at = block.top + offset;
    const before = rows.at(at);
    if (before === undefined && line.every((text) => !text.trim())) return [];
    const after = source.draftOf(at === rows.length ? newRow : before);
    const faultsBefore = faults.length;
    let isChanged = before === undefined;
    line.forEach((text, index) => {
      const column = columns.at(index);
      if (!column?.write || text === column.text(after)) return;
      try {
        column.write(after, text.trim());
        isChanged = true;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        faults.push(`Row ${at + 1}, ${column.title}: ${error.message}`);
      }
    });
    const lack = isChanged && faults.length === faultsBefore && source.lacks(after, before === undefined);
    if (lack) faults.push(`Row ${at + 1} needs ${lack}.`);
    return isChanged ? [{ before, after }] : [];
  });
  return faults.length > 0 ? refuse(faults) : changes;
}
