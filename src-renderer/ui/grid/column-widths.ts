import { FONT_FAMILY } from '../theme/palette.ts';
import type { GridColumn } from './grid-source.ts';

const LEAST_WIDTH = { text: 96, number: 72, date: 104, tick: 48 };
const WIDEST_CHARACTER = { text: 13, number: 8, date: 7, tick: 0 };
const MOST_WIDTH = 280;
const CELL_PADDING = 22;
const TAG_WIDTH = 72;
/** The first column names the row, so it gets room for more, and is fitted to more rows. */
const FIRST = { leastWidth: 128, sampledRows: 20_000 };
const SAMPLED_ROWS = 150;

const ruler = new OffscreenCanvas(1, 1).getContext('2d');

function widthOf(text: string): number {
  if (!ruler) return 0;
  ruler.font = `500 13px ${FONT_FAMILY}`;
  // Figures are set as wide as a zero, and the longest text stands for others with wider ones.
  return ruler.measureText(text.replace(/\d/g, '0')).width;
}

export function fittedWidth(column: GridColumn, rows: readonly unknown[], isFirst: boolean): number {
  const sample = rows.slice(0, isFirst ? FIRST.sampledRows : SAMPLED_ROWS);
  const longest = sample
    .map((row) => column.display(row) || (column.fallback?.(row) ?? ''))
    .reduce((most, text) => (text.length > most.length ? text : most), '');
  const tagWidth = sample.some((row) => column.tag?.(row)) ? TAG_WIDTH : 0;
  const width = Math.max(widthOf(column.title), widthOf(longest) * 1.04 + tagWidth) + CELL_PADDING;
  return Math.round(Math.max(isFirst ? FIRST.leastWidth : LEAST_WIDTH[column.kind], Math.min(MOST_WIDTH, width)));
}

/** Text of this many characters fits, however wide they are. */
export function sureLength({ kind }: GridColumn, width: number): number {
  return (width - CELL_PADDING) / WIDEST_CHARACTER[kind];
}
