import { fold, isWord, keyOf } from '../headers/vocabulary.ts';
import { SHORT_WEEKDAYS, weekdayNamed } from './calendar-names.ts';

export const EVERY_DAY = [1, 2, 3, 4, 5, 6, 7];

function groupNamed(text: string): number[] | undefined {
  if (text === '*' || isWord('everyDay', text)) return EVERY_DAY;
  return isWord('workdays', text) ? [1, 2, 3, 4, 5] : isWord('weekend', text) ? [6, 7] : undefined;
}

function wordsOf(text: string): string[] {
  const spaced = fold(text)
    .replace(/曜日?|요일|星期|礼拜|[周週](?!末)/g, ' ')
    .replace(/[-–—~〜至到]|\.\./g, ' - ');
  return (spaced.match(/-|\d|[^\s\d,;/+&|、・.]+/g) ?? []).flatMap((word) =>
    word >= '\u3000' && !groupNamed(word) && !isWord('through', word) ? [...word] : [word],
  );
}

function readWith(words: string[], shortNames: string[]): number[] | undefined {
  const days: number[] = [];
  let inRange = false;
  for (const word of words) {
    const short = shortNames.indexOf(keyOf(word)) + 1;
    const day = /^[1-7]$/.test(word)
      ? Number(word)
      : short || (word === '日' ? 7 : word.length > 2 && weekdayNamed(word));
    const group = groupNamed(word);
    if (day) {
      // A range may pass Sunday: Sat-Mon.
      for (let next = days.at(-1) ?? day; inRange && next !== day; next = (next % 7) + 1) days.push(next);
      days.push(day);
      inRange = false;
    } else if (group) days.push(...group);
    else if (days.length > 0 && (word === '-' || isWord('through', word))) inRange = true;
    else if (!isWord('and', word) && !isWord('filler', word)) return undefined;
  }
  return days.length > 0 && !inRange ? EVERY_DAY.filter((day) => days.includes(day)) : undefined;
}

/** A reader for `Mon-Fri`, `Mo, Di, Do`, `1-5`, `月～金` or `daily`, in the language that reads most of the column. */
export function weekdayReader(column: string[]): (text: string) => number[] | undefined {
  const read = (text: string, names: string[]) => groupNamed(text) ?? readWith(wordsOf(text.slice(0, 200)), names);
  const [{ names }] = SHORT_WEEKDAYS.map((names) => ({
    names,
    count: column.slice(0, 500).filter((text) => read(text, names)).length,
  })).sort((a, b) => b.count - a.count);
  return (text) => read(text, names);
}
