import { DAY_MS, type Wall } from '#shared/book/zone.ts';
import type { DateOrder } from '#shared/import/choices.ts';
import { fold } from '../headers/vocabulary.ts';
import { remembering } from '../remember.ts';
import { monthNamed, SHORT_WEEKDAYS, weekdayNamed } from './calendar-names.ts';

/** A written date. Its day is NaN under an order that makes it impossible. */
export interface DateReadings {
  days: Record<DateOrder, Wall>;
  /** Since midnight; absent where no time is written. */
  seconds?: number;
  /** Minutes ahead of UTC, where the text says so. */
  offset?: number;
  /** Written with dots, as only those who put the day first do. */
  dotted?: boolean;
}

const LONGEST_DATE = 60;
const FIRST_YEAR_OF_ERA = new Map([
  ['令和', 2019],
  ['r', 2019],
  ['平成', 1989],
  ['h', 1989],
  ['民國', 1912],
  ['民国', 1912],
]);

const HALF_DAY = '(?:[ap]\\.? ?m\\.?|上午|下午|午前|午後|오전|오후)';
const TIME = new RegExp(
  `^(${HALF_DAY})? ?(\\d\\d?)(?: ?[:.h時时点시] ?(?:(\\d\\d?)(?:[:.分분] ?(?:(\\d\\d?)(?:[.,]\\d+)?[秒초]?)?)?)?)? ?(${HALF_DAY}|uhr|h|hrs?)?$`,
);
const TIME_AFTER_DATE = new RegExp(
  `(?:(?<=\\d)t|[ ,]+(?:at |um |a |- )?|(?<=[日일)]))((?:${HALF_DAY} ?)?\\d\\d?(?: ?[:h時时点시]| ?${HALF_DAY}| uhr|\\.\\d\\d(?:\\.\\d\\d)?(?: uhr)?$).*)$`,
);
const OFFSET = / ?(?:z|utc|gmt|(?:utc|gmt)? ?([+-])(\d\d?):?(\d\d)?)$/;

/** Seconds since midnight of `6:00`, `6.30`, `2 PM`, `14h30`, `0600` or `24:00`. */
export function readTimeOfDay(written: string): number | undefined {
  const match = TIME.exec(fold(written).replace(/^(\d\d?)(\d\d)$/, '$1:$2'));
  if (!match || (match[3]?.length === 1 && written.includes('.'))) return undefined;
  const [hours, minutes, seconds] = match.slice(2, 5).map((part = '0') => Number(part));
  const half = match[1] ?? (/^[uh]/.test(match[5] ?? '') ? undefined : match[5]);
  if (minutes > 59 || seconds > 59 || (half && hours > 12)) return undefined;
  const hour = half ? (hours % 12) + (/^p|下|後|후/.test(half) ? 12 : 0) : hours;
  const total = (hour * 60 + minutes) * 60 + seconds;
  return total <= DAY_MS / 1000 ? total : undefined;
}

function dayOf(yearText: string, month: number | string, day: string): Wall {
  if (yearText.length !== 2 && yearText.length !== 4) return NaN;
  const year = Number(yearText) + (yearText.length === 4 ? 0 : Number(yearText) < 70 ? 2000 : 1900);
  const date = new Date(Date.UTC(year, Number(month) - 1, Number(day)));
  return date.getUTCMonth() === Number(month) - 1 && day.length < 3 && year > 99 ? date.getTime() : NaN;
}

const certain = (day: Wall): DateReadings => ({ days: { dmy: day, mdy: day, ymd: day } });

function readWithMonthName(text: string): DateReadings | undefined {
  const words = text.replace(/(?<=\d)(st|nd|rd|th|er|o)\b|\b(de|del|of)\b/g, '').match(/\p{L}+|\d+/gu) ?? [];
  const [weekday = ''] = words;
  if (words.length === 4 && (weekdayNamed(weekday) || SHORT_WEEKDAYS.flat().includes(weekday))) {
    return readDay(text.slice(text.indexOf(weekday) + weekday.length).replace(/^[., ]+/, ''));
  }
  const numbers = words.filter((word) => /\d/.test(word));
  const month = words.length === 3 && numbers.length === 2 && monthNamed(words.find((word) => !/\d/.test(word)) ?? '');
  if (!month) return undefined;
  return certain(numbers[0].length === 4 ? dayOf(numbers[0], month, numbers[1]) : dayOf(numbers[1], month, numbers[0]));
}

function readDay(text: string): DateReadings | undefined {
  const compact = /^((?:19|20|99)\d\d)(\d\d)(\d\d)$/.exec(text);
  if (compact) return certain(dayOf(compact[1], compact[2], compact[3]));
  const [, era, first, mark, second, third] =
    /^(令和|平成|民國|民国|[rh])? ?(\d{1,4}) ?([-/. 年년]) ?(\d\d?) ?[-/. 月월] ?(\d{1,4}) ?[.日일号]?$/.exec(text) ??
    [];
  if (!first) return /\p{L}/u.test(text) ? readWithMonthName(text) : undefined;
  // Taiwan writes 2027 as 116.
  const eraStart = FIRST_YEAR_OF_ERA.get(era ?? (first.length === 3 ? '民國' : ''));
  if (eraStart) return certain(dayOf(String(eraStart + Number(first) - 1), second, third));
  if (first.length === 4 || /[年년]/.test(mark)) return certain(dayOf(first, second, third));
  const days = { dmy: dayOf(third, second, first), mdy: dayOf(third, first, second), ymd: dayOf(first, second, third) };
  return { days, dotted: mark === '.' };
}

/** Undefined where the text has not the form of a date. */
export const readDate = (written: string) =>
  written.length > LONGEST_DATE || written.length < 5 ? undefined : readDayAndTime(written);

const readDayAndTime = remembering((written): DateReadings | undefined => {
  const text = fold(written)
    .replace(/\s+/g, ' ')
    .replace(/[‐-―−]/g, '-')
    .replace(/ ?\(\p{L}+\.?\)| ?(?:星期|[周週]).| ?.(?:曜日|요일)/u, '')
    .replace(/^(\d{8})t? ?(\d\d)(\d\d)(\d\d)?(z?)$/, '$1 $2:$3$5');
  const match = TIME_AFTER_DATE.exec(text);
  const day = match && readDay(text.slice(0, match.index));
  if (!match || !day) return readDay(text);
  const offset = OFFSET.exec(match[1]);
  const seconds = readTimeOfDay(offset ? match[1].slice(0, offset.index) : match[1]);
  if (seconds === undefined) return undefined;
  if (!offset) return { ...day, seconds };
  const [, sign, hours = '0', minutes = '0'] = offset;
  return { ...day, seconds, offset: (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) };
});
