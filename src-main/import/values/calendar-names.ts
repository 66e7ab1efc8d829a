import { fold, keyOf, termLists } from '../headers/vocabulary.ts';

const LOCALES = ['en', 'de', 'de-AT', 'fr', 'es', 'it', 'pt', 'nl', 'zh-CN', 'zh-TW', 'ja', 'ko'];
const SHORTEST_ABBREVIATION = 3;

/** Numbers from 1 by name, long or short, and by any beginning of a name that fits no other. */
function numbersByName(part: 'month' | 'weekday', dates: number[]): Map<string, number> {
  const numbers = new Map<string, number>();
  for (const locale of LOCALES) {
    for (const length of ['long', 'short'] as const) {
      const format = new Intl.DateTimeFormat(locale, { [part]: length, timeZone: 'UTC' });
      dates.forEach((date, index) => {
        const name = keyOf(format.format(date));
        for (let end = Math.min(name.length, SHORTEST_ABBREVIATION); end <= name.length; end++) {
          const key = name.slice(0, end);
          numbers.set(key, (numbers.get(key) ?? index + 1) === index + 1 ? index + 1 : NaN);
        }
      });
    }
  }
  return numbers;
}

// Made on first use, since loading a dozen locales takes longer than reading a small file.
let months: Map<string, number> | undefined;
let weekdays: Map<string, number> | undefined;

export function monthNamed(name: string): number | undefined {
  months ??= numbersByName(
    'month',
    Array.from({ length: 12 }, (_, month) => Date.UTC(2024, month)),
  )
    .set('mrz', 3)
    .set('maerz', 3);
  return months.get(fold(name)) || undefined;
}

/** Each language's shortest names, from Monday. They clash: `di` is Tuesday in German and Sunday in French. */
export const SHORT_WEEKDAYS = termLists('words').flatMap(([kind, names]) =>
  kind === 'weekdays' ? names.flatMap((_, at) => (at % 7 === 0 ? [names.slice(at, at + 7).map(keyOf)] : [])) : [],
);

/** 1 is Monday. */
export function weekdayNamed(name: string): number | undefined {
  // 1 January 2024 is a Monday.
  weekdays ??= numbersByName(
    'weekday',
    Array.from({ length: 7 }, (_, day) => Date.UTC(2024, 0, day + 1)),
  );
  return weekdays.get(keyOf(name)) || undefined;
}
