import fc from 'fast-check';
import { Temporal } from 'temporal-polyfill';
import { expect, it } from 'vitest';
import { clockOf, momentAt, timeOf } from '#shared/book/clock.ts';
import { formatWall, zoneOf } from '#shared/book/zone.ts';
import { InputError } from '#shared/errors.ts';
import { bookOf } from '../support/book.ts';

const berlin = (start) => ({ start, timeUnit: 'hour', timeZone: 'Europe/Berlin' });

it('counts 23 hours in the day on which clocks go forward, and 25 in the one on which they go back', () => {
  expect(timeOf(berlin('2027-03-28'), '2027-03-28', 'end')).toBe(23);
  expect(timeOf(berlin('2027-10-31'), '2027-10-31', 'end')).toBe(25);
});

it('writes the repeated hour with both its offsets', () => {
  const clock = clockOf(berlin('2027-10-31'));
  expect([2.5, 3.5].map(clock.isoOf)).toEqual(['2027-10-31T02:30:00+02:00', '2027-10-31T02:30:00+01:00']);
});

it('writes offsets west of Greenwich and of half an hour', () => {
  const clock = clockOf({ start: '2027-01-04T06:00', timeUnit: 'minute', timeZone: 'America/St_Johns' });
  expect(clock.isoOf(0.999)).toBe('2027-01-04T06:01:00-03:30');
});

it.each(['Europe/Berlin', 'America/Santiago', 'Australia/Lord_Howe', 'Pacific/Auckland', 'Africa/Casablanca'])(
  'agrees with Temporal around the clock changes of %s',
  (timeZone) => {
    const zone = zoneOf(timeZone);
    const changeAfter = (time) => time.getTimeZoneTransition('next') ?? time;
    const first = changeAfter(Temporal.ZonedDateTime.from({ year: 2025, month: 1, day: 1, timeZone }));
    const nearChange = fc.tuple(fc.constantFrom(first, changeAfter(first)), fc.integer({ min: -200, max: 200 }));
    fc.assert(
      fc.property(nearChange, ([change, quarters]) => {
        const instant = change.add({ minutes: 15 * quarters });
        expect(zone.wallAt(instant.epochMilliseconds)).toBe(Date.parse(`${instant.toPlainDateTime()}Z`));
        const reading = change.toPlainDateTime().add({ minutes: 15 * (quarters % 12) });
        expect(zone.epochAt(Date.parse(`${reading}Z`))).toBe(reading.toZonedDateTime(timeZone).epochMilliseconds);
      }),
    );
  },
);

it('turns a time into a moment of the book', () => {
  expect(momentAt(bookOf().settings, 7 * 1440)).toBe('2027-03-29T07:00');
  expect(momentAt(bookOf({ settings: { clock: 'plain' } }).settings, 12.5)).toBe(12.5);
  expect(formatWall(Date.UTC(2027, 0, 1, 8, 0, 15))).toBe('2027-01-01T08:00:15');
});

it('has no clock for plain numbers', () => {
  expect(clockOf({ timeUnit: 'hour' })).toBeNull();
  expect(() => timeOf({}, '2027-03-24', 'end')).toThrow(InputError);
});

it.each(['2027-02-30', '24.03.2027', '2027-03-24T25:00', ''])('refuses "%s" as a date', (text) => {
  expect(() => timeOf(berlin('2027-01-01'), text, 'start')).toThrow(`"${text}" is not a date`);
});

it('names a time zone that does not exist', () => {
  expect(() => zoneOf('Europe/Atlantis')).toThrow('"Europe/Atlantis" is not a time zone');
});

it('shows a time past the calendar as its first or last day', () => {
  const clock = clockOf({ start: '2027-01-01T00:00', timeUnit: 'day', timeZone: 'Europe/Berlin' });
  expect(clock.isoOf(1e12)).toBe('9999-12-31T01:00:00+01:00');
  expect(clock.isoOf(-1e12)).toMatch(/^0001-01-02T/);
});
