import { meaningsOf, unitIn, isVague } from '../headers/meanings.ts';
import { textOf } from '../sheets/sheet.ts';
import { draftColumns } from './assign-fields.ts';
import { isDuration, mostly } from './content.ts';
import type { Header } from './header.ts';
import type { LayoutContext } from './layout.ts';
import { workNamedIn } from './machine-columns.ts';
import type { Layout } from './table.ts';

const means = (text: string, field: string) =>
  meaningsOf(text).some((meaning) => meaning.field === field && !isVague(meaning));

/** A from × to matrix of changeovers: the names across the top come again down the side. */
export function matrixLayout({ cells }: Header, context: LayoutContext): Layout | undefined {
  const hinted = context.hints.has('changeovers');
  const sideAt = [0, 1].findLast((at) => {
    const across = new Set(cells.slice(at + 1).map(({ text }) => text));
    const down = new Set(cells[at]?.sample.map(textOf));
    const shared = [...down].filter((name) => across.has(name)).length;
    // Numbers down the side may as well be the first column of times.
    if (
      at === 1 &&
      cells[0].text !== '' &&
      !means(cells[0].text, 'machine') &&
      mostly(cells[1]?.sample ?? [], isDuration)
    )
      return false;
    return shared >= Math.max(hinted ? 1 : 2, Math.min(across.size, down.size) / 2);
  });
  if (sideAt === undefined) return undefined;
  const corner = cells[sideAt].text;
  const body = cells.slice(sideAt + 1).filter(({ text }) => text !== '');
  if (
    !mostly(
      body.flatMap(({ sample }) => sample),
      isDuration,
    )
  )
    return undefined;
  if (
    !hinted &&
    (means(corner, 'order') ||
      body.every(({ text }) => /^[\d.,]+$/.test(text) && !means(corner.split(/[\\/ ]/)[0], 'from')))
  )
    return undefined;

  const titles = [corner, ...context.titles];
  const field = workNamedIn(titles)?.field === 'cost' ? 'cost' : 'time';
  const unit = titles.map(unitIn).find(Boolean);
  const [firstWord] = corner.split(/[\\/|→> ]/);
  const columns = draftColumns(cells, 'changeovers', context.choices);
  const chosenUnit = columns.find(({ unitChosen }) => unitChosen);
  columns.forEach((column, at) => {
    if (column.field === 'ignore') return;
    if (at === sideAt)
      column.field = means(firstWord, 'to') && !means(firstWord, 'from') && !/[↓]/.test(corner) ? 'to' : 'from';
    else if (at < sideAt)
      column.field = column.field === 'machine' || means(column.header, 'machine') ? 'machine' : undefined;
    else if (column.cell.text !== '') {
      Object.assign(column, {
        field: column.field === 'cost' ? 'cost' : field,
        family: column.header,
        unit: chosenUnit?.unit ?? unit,
        unitChosen: Boolean(chosenUnit),
      });
    }
  });
  return { kind: 'changeovers', columns, notes: [], score: body.length + 2 };
}
