import { SECONDS_PER, TIME_UNITS } from '#shared/planning/problem.ts';
import { fold, isWord, unitNamed } from '../headers/vocabulary.ts';
import { isReadable, readNumber, type Readings } from './numbers.ts';

const CLOCK =
  /^(?:(\d+)(?: ?(?:d|days?),? ?|[ .](?=\d+:\d\d:)))?(\d+):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?(?: ?(\p{L}+)\.?)?$/u;
const ISO_PERIOD = /^p(?=[\dt])([\d.,]+d)?t?((?:[\d.,]+[hms])*)$/;
const AMOUNT_WITH_UNIT = /(\d[\d.,]*) ?(\p{L}*)\.?,? ?/uy;

const both = (seconds: number): Readings => ({ point: seconds, comma: seconds });

/** `1:30`, which is an hour and a half unless something says that it is a minute and a half. */
export const isShortClock = (text: string) => /^\d+:[0-5]\d$/.test(text);

function readAmounts(text: string): Readings | undefined {
  const total = both(0);
  let previous: number = TIME_UNITS.length;
  for (AMOUNT_WITH_UNIT.lastIndex = 0; AMOUNT_WITH_UNIT.lastIndex < text.length;) {
    const [, amount, word] = AMOUNT_WITH_UNIT.exec(text) ?? [];
    // The minutes of `2h30` need no name.
    const unit = word ? unitNamed(word) : amount?.length === 2 && TIME_UNITS[previous] === 'hour' && 'minute';
    if (!unit || TIME_UNITS.indexOf(unit) >= previous) return undefined;
    previous = TIME_UNITS.indexOf(unit);
    const { point, comma } = readNumber(amount);
    total.point += point * SECONDS_PER[unit];
    total.comma += comma * SECONDS_PER[unit];
  }
  return text !== '' && isReadable(total) ? total : undefined;
}

/** The seconds in a duration that carries its own unit: `1:30`, `2h 30m`, `1,5 Std`, `1 day, 2:30:00`, `PT90M`. */
export function readDuration(written: string): Readings | undefined {
  if (written.length > 60) return undefined;
  const text = fold(written)
    .replace(/\s+/g, ' ')
    .replace(/ (and|und|et|y|e)(?= \d)/, '')
    .replace(/(?<=\d)['′]$/, 'min');
  if (text[0] === '-') {
    const size = text[1] === '-' ? undefined : readDuration(text.slice(1));
    return size && { point: -size.point, comma: -size.comma };
  }
  const clock = CLOCK.exec(text);
  if (clock) {
    const [days, hours, minutes, seconds] = clock.slice(1, 5).map((part = '0') => Number(part.replace(',', '.')));
    const unit = clock[5] ? unitNamed(clock[5]) : 'hour';
    if (unit === 'minute' && !clock[4]) return both(hours * 60 + minutes);
    return unit === 'hour' ? both(((days * 24 + hours) * 60 + minutes) * 60 + seconds) : undefined;
  }
  const period = ISO_PERIOD.exec(text);
  // With no T, the M of a period is months.
  if (period) return period[2] && !text.includes('t') ? undefined : readAmounts((period[1] ?? '') + period[2]);
  return readAmounts(text.replace(/ ?\/ ?\p{L}+\.?$/u, (per) => (isWord('piece', per) ? '' : per)));
}
