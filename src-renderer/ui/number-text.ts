import { InputError } from '#shared/errors.ts';
import { SECONDS_PER, type TimeUnit } from '#shared/planning/problem.ts';

/** Numbers and durations as a planner types them, or pastes them from a spreadsheet in the same locale. */

function decimalMark(): string {
  return (1.5).toLocaleString(navigator.language, { numberingSystem: 'latn' })[1];
}

/** Every digit and no grouping, so that `readNumber` gives the same number back. */
export function writeNumber(value: number): string {
  return String(value).replace('.', decimalMark());
}

/** Thousands marks count only where they make proper groups: `1,5` in English is refused, never read as 15. */
export function readNumber(text: string): number {
  const bare = text
    .normalize('NFKC')
    .replace(/^\s*[A-Z]{3}\s|\s[A-Z]{3}\s*$|\p{Sc}/gu, '')
    .replace('−', '-')
    .trim();
  const [decimal, group] = decimalMark() === ',' ? [',', "[. '’]"] : ['\\.', "[, '’]"];
  const grouped = `[1-9]\\d{0,2}(?:${group}\\d{2,3})*${group}\\d{3}`;
  const match = new RegExp(`^([+-]?)(${grouped}|\\d*)(?:${decimal}(\\d*))?(e[+-]?\\d+)?$`, 'i').exec(bare);
  const [, sign, whole = '', fraction = '', exponent = ''] = match ?? [];
  const value = whole || fraction ? Number(`${sign}0${whole.replace(/\D/g, '')}.${fraction}0${exponent}`) : NaN;
  if (!Number.isFinite(value)) throw new InputError(`"${text}" is not a number. Write it like ${writeNumber(1234.5)}.`);
  return value === 0 ? 0 : value;
}

/** The same reader, refusing what is negative. */
export function notBelowZero(read: (text: string) => number): (text: string) => number {
  return (text) => {
    const value = read(text);
    if (value < 0) throw new InputError(`"${text}" is below zero. Give zero or more.`);
    return value;
  };
}

export const readAmount = notBelowZero(readNumber);

const UNIT_WORDS: [RegExp, TimeUnit][] = [
  [/^(s|secs?|seconds?)$/, 'second'],
  [/^(m|mins?|minutes?)$/, 'minute'],
  [/^(h|hrs?|hours?)$/, 'hour'],
  [/^(d|days?)$/, 'day'],
];

function spelledSeconds(text: string): number | undefined {
  const clock = /^(\d+):([0-5]\d)(?::([0-5]\d))?$/.exec(text);
  if (clock) return Number(clock[1]) * 3600 + Number(clock[2]) * 60 + Number(clock[3] ?? 0);
  if (!/^([\d.,]+\s*[a-z]+\s*)+$/.test(text)) return undefined;
  let seconds = 0;
  for (const [, amount, word] of text.matchAll(/([\d.,]+)\s*([a-z]+)/g)) {
    const unit = UNIT_WORDS.find(([pattern]) => pattern.test(word))?.[1];
    if (!unit) return undefined;
    seconds += readNumber(amount) * SECONDS_PER[unit];
  }
  return seconds;
}

/** A number of `unit`; with a unit, `1:30` and `2h 30m` too. */
export function readDuration(text: string, unit: TimeUnit | undefined): number {
  if (!unit) return readNumber(text);
  try {
    const seconds = spelledSeconds(text.trim().toLowerCase());
    return seconds === undefined ? readNumber(text) : seconds / SECONDS_PER[unit];
  } catch {
    throw new InputError(`"${text}" is not a duration. Write a number of ${unit}s, or 1:30, or 2h 30m.`);
  }
}
