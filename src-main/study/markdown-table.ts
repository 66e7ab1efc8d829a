/** The first row is the header. The first column is aligned left, the others, which hold figures, right. */
export function markdownTable(rows: readonly string[][]): string {
  const cells = rows.map((row) => row.map((text) => text.replaceAll('|', '\\|')));
  const widths = cells[0].map((_title, column) => Math.max(3, ...cells.map((row) => row[column].length)));
  const padded = (text: string, column: number) =>
    column === 0 ? text.padEnd(widths[0]) : text.padStart(widths[column]);
  const rule = widths.map((width, column) => (column === 0 ? '-'.repeat(width) : ':'.padStart(width, '-')));
  return [cells[0], rule, ...cells.slice(1)].map((row) => `| ${row.map(padded).join(' | ')} |`).join('\n');
}
