import { expect, test } from 'vitest';
import { readFinishBy } from '#main/hosts/cli/finish-by.ts';

// Berlin's clocks go forward on 28 March 2027.
const axis = { timeUnit: 'hour', start: '2027-03-27T00:00', timeZone: 'Europe/Berlin' };

test.each([
  ['12.5', 12.5],
  ['2027-03-27', 24],
  ['2027-03-28', 47],
  ['2027-03-27 06:30', 6.5],
  ['2027-03-27T06:00Z', 7],
  ['2027-03-28T12:00:00+02:00', 35],
])('finishing by %s is %d hours from the start', (text, hours) => {
  expect(readFinishBy(text, axis)).toBe(hours);
});

test.each(['', 'Friday', '03/04/2027', '-1', '2027-03-27T06:00+99:00'])('"%s" is refused', (text) => {
  expect(() => readFinishBy(text, axis)).toThrow(/^--finish-by/);
});

test('a date is refused where times are plain numbers', () => {
  expect(() => readFinishBy('2027-03-27', {})).toThrow(/Give a number/);
});
