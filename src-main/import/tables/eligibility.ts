import type { TableKind } from '#shared/import/fields.ts';
import { isVague, meaningsOf } from '../headers/meanings.ts';
import { isWord } from '../headers/vocabulary.ts';
import { meaningsOfCell, type Draft } from './assign-fields.ts';
import { isDuration, isTick, mostly } from './content.ts';
import { isMachineName, type Surroundings } from './machine-columns.ts';
import { TIME_FIELDS } from './table.ts';

const meansMachine = (text: string) =>
  meaningsOf(text).some((meaning) => meaning.field === 'machine' && !isVague(meaning));

/** The `2` of `Machine 2`, or the `Alt` of `Alt. machine`. */
function choiceIn(header: string): string | undefined {
  for (let at = 1; at < Math.min(header.length, 40); at++) {
    const [left, right] = [header.slice(0, at), header.slice(at)].map((part) =>
      part.replace(/^[\s_.#-]+|[\s_.#-]+$/g, ''),
    );
    if (isWord('alternative', left) && meansMachine(right)) return left;
    if ((/^\d\d?$/.test(right) || isWord('alternative', right)) && meansMachine(left)) return right;
  }
  return undefined;
}

/**
 * Finds the columns that say which machines can make something: a column of ticks for each machine beside one time, or
 * `Machine 1`, `Machine 2` with names in them.
 */
export function markEligibility(drafts: Draft[], kind: TableKind, { machines, hasRouting }: Surroundings): void {
  if (kind === 'orders' && hasRouting) return;
  const open = drafts.filter(({ field }) => !field);
  const mark = (draft: Draft, machine: string) => Object.assign(draft, { field: 'machine', machine });
  const main = drafts.find(({ field, header }) => (field ? field === 'machine' : meansMachine(header)));
  const choices = open.filter(
    ({ header, cell }) => !cell.sample.every(isTick) && !mostly(cell.sample, isDuration) && choiceIn(header),
  );
  if (choices.length > 0) {
    for (const draft of main ? [main, ...choices] : choices) mark(draft, choiceIn(draft.header) ?? draft.header);
    return;
  }
  const hasTime = drafts.some(({ field, cell }) =>
    TIME_FIELDS.some((name) => name === field || meaningsOfCell(cell).some((meaning) => meaning.field === name)),
  );
  const ticked = open.filter((draft) => isMachineName(draft, machines) && draft.cell.sample.every(isTick));
  if (!main && hasTime && ticked.length > 1) for (const draft of ticked) mark(draft, draft.header);
}
