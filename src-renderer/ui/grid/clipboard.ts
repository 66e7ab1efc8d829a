import Papa from 'papaparse';
import type { GridColumn } from './grid-source.ts';

const QUOTED_CELL = /"(?:[^"]|"")*"(?=\t|\r|\n|$)/g;

/** Tab-separated text as spreadsheets put it on the clipboard. */
export function parseRange(text: string): string[][] {
  const lines = text.replace(/\r\n?/g, '\n').replace(/\n$/, '');
  // Excel quotes only cells with a line break or a tab, so `"A" grade` is plain text with no closing quote.
  const hasStrayQuote = /(^|[\t\n])"/.test(lines.replace(QUOTED_CELL, 'x'));
  const { data } = Papa.parse<string[]>(lines, {
    delimiter: '\t',
    newline: '\n',
    fastMode: hasStrayQuote || undefined,
  });
  return data.length > 0 ? data : [['']];
}

const escapeHtml = (text: string) => text.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** Excel's and LibreOffice's marks for a text cell, so that `00123` and `=7*6` arrive as they are. */
const AS_TEXT = ` style="mso-number-format:'\\@'" sdnum="1033;0;@"`;

export function copyRange(clipboard: DataTransfer, rows: readonly unknown[], columns: readonly GridColumn[]): void {
  const texts = rows.map((row) => columns.map((column) => column.text(row)));
  const cell = (text: string, at: number) =>
    `<td${columns[at].kind === 'text' ? AS_TEXT : ''}>${escapeHtml(text)}</td>`;
  clipboard.setData('text/plain', `${Papa.unparse(texts, { delimiter: '\t' })}\r\n`);
  clipboard.setData(
    'text/html',
    `<table>${texts.map((line) => `<tr>${line.map(cell).join('')}</tr>`).join('')}</table>`,
  );
}
