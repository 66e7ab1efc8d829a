import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { formatMoney } from '#renderer/ui/format.ts';
import { parseRange } from '#renderer/ui/grid/clipboard.ts';
import { readMoment, readTimeOfDay, writeMoment } from '#renderer/ui/moment-text.ts';
import { readDuration, readNumber, writeNumber } from '#renderer/ui/number-text.ts';
import { formatDuration, formatTime } from '#renderer/ui/time-format.ts';

const LOCALES = [
  'en-US',
  'en-GB',
  'en-IN',
  'de-DE',
  'de-CH',
  'fr-FR',
  'sv-SE',
  'hu-HU',
  'bg-BG',
  'zh-CN',
  'ko-KR',
  'th-TH',
  'ar-EG',
];
const CALENDAR = { clock: 'calendar', start: '2026-12-21T06:00' };

const speak = (language) => vi.stubGlobal('navigator', { language });
afterEach(() => vi.unstubAllGlobals());

describe.each(LOCALES)('in %s', (locale) => {
  test('a number that is copied and pasted keeps every digit', () => {
    speak(locale);
    const numbers = fc.double({ noNaN: true, noDefaultInfinity: true }).filter((value) => !Object.is(value, -0));
    fc.assert(fc.property(numbers, (value) => void expect(readNumber(writeNumber(value))).toBe(value)));
  });

  test('a date that is copied and pasted is the same date, with or without its time', () => {
    speak(locale);
    const dates = fc.date({ min: new Date('1990-01-01'), max: new Date('2099-12-31'), noInvalidDate: true });
    fc.assert(
      fc.property(dates, fc.constantFrom(10, 16), (date, length) => {
        const moment = date.toISOString().slice(0, length);
        expect(readMoment(writeMoment(moment), CALENDAR)).toBe(moment);
      }),
    );
  });
});

test.each([
  ['en-US', '1,200', 1200],
  ['en-US', '$1,234.50', 1234.5],
  ['en-IN', '12,34,567', 1234567],
  ['de-DE', '1.200', 1200],
  ['de-DE', '-1.234,5 €', -1234.5],
  ['de-CH', 'CHF 1’234.5', 1234.5],
  ['fr-FR', '1\u202f234,5', 1234.5],
  ['ja-JP', '１２００', 1200],
])('in %s, %s is %d', (locale, text, value) => {
  speak(locale);
  expect(readNumber(text)).toBe(value);
});

test.each([
  ['en-US', '1,5'],
  ['en-US', '0,500'],
  ['de-DE', '1.5'],
  ['en-US', '8O0'],
  ['en-US', '1e999'],
  ['en-US', '-'],
])('in %s, %s is refused instead of misread', (locale, text) => {
  speak(locale);
  expect(() => readNumber(text)).toThrow(`"${text}" is not a number`);
});

test.each([
  ['en-US', '3/4/2027', '2027-03-04'],
  ['en-GB', '3/4/2027', '2027-04-03'],
  ['en-US', '2027-04-03T14:30', '2027-04-03T14:30'],
  ['en-US', 'Mar 24, 2027, 2:30 PM', '2027-03-24T14:30'],
  ['en-GB', '24-Mar-27', '2027-03-24'],
  ['de-DE', '24. März 2027 6:05', '2027-03-24T06:05'],
  ['de-DE', '5.1.', '2027-01-05'],
  ['de-DE', '30.12.', '2026-12-30'],
  ['zh-CN', '2027年3月24日', '2027-03-24'],
  ['en-GB', '31/12/2026 24:00', '2027-01-01T00:00'],
])('in %s, %s is %s', (locale, text, moment) => {
  speak(locale);
  expect(readMoment(text, CALENDAR)).toBe(moment);
});

test.each([
  '30/02/2027',
  '13/13/2027',
  '24',
  'soon',
  '1/2/3/4',
  '24/03/2027 25:00',
  '24/03/202',
  '1 Foo 2027',
  '1/2/2027x',
])('%s is no date', (text) => {
  speak('en-GB');
  expect(() => readMoment(text, CALENDAR)).toThrow(`"${text}" is not a date. Write it like 24/03/2026`);
});

test('durations and times of day are read in their usual spellings', () => {
  speak('en-GB');
  expect(['90', '1:30', '1h 30m', '1.5 hours', '5400s'].map((text) => readDuration(text, 'minute'))).toEqual([
    90, 90, 90, 90, 90,
  ]);
  expect(() => readDuration('2 weeks', 'minute')).toThrow('not a duration');
  expect(['6', '0630', '2:30 pm', '12am', '24:00'].map(readTimeOfDay)).toEqual([
    '06:00',
    '06:30',
    '14:30',
    '00:00',
    '24:00',
  ]);
  expect(() => readTimeOfDay('24:30')).toThrow('not a time of day');
});

test('times show on the plant’s clock, across a clock change, and as numbers where there is none', () => {
  speak('en-GB');
  const axis = { start: '2027-03-27T06:00', timeUnit: 'hour', timeZone: 'Europe/Berlin' };
  expect(formatTime(24, axis, 'clock')).toBe('07:00');
  expect(formatTime(1234.5, {})).toBe('1,234.5');
  expect([1.5, 23.999, 52].map((hours) => formatDuration(hours, axis))).toEqual(['1 h 30 min', '1 d', '2 d 4 h']);
});

test('money takes a code or a sign, where the locale puts it', () => {
  speak('de-DE');
  expect(formatMoney(184200.4, 'EUR')).toBe('184.200\u00a0€');
  expect(formatMoney(12.5, '$', { signed: true })).toBe('+12,50\u00a0$');
});

test('a range from a spreadsheet keeps its blanks, line breaks and quotes', () => {
  expect(parseRange('a\t\r\n"two\nlines"\t"say ""hi"""\r\n')).toEqual([
    ['a', ''],
    ['two\nlines', 'say "hi"'],
  ]);
  expect(parseRange('"A" grade\t1\n3" pipe\t2\n')).toEqual([
    ['"A" grade', '1'],
    ['3" pipe', '2'],
  ]);
  expect(parseRange('\r\n')).toEqual([['']]);
});
