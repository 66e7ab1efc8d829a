import { DEFAULT_ASSUMPTIONS, TABLE_NAMES } from '#shared/book/book.ts';

/** A calendar book that starts on Monday 22 March 2027 at 06:00 in Berlin, six days before the clocks go forward. */
export function bookOf({ settings = {}, machines = [{ id: 'M1' }], ...others } = {}) {
  const tables = { machines, ...others };
  const calendar = { clock: 'calendar', start: '2027-03-22T06:00', timeZone: 'Europe/Berlin' };
  return {
    settings: { ...(settings.clock === 'plain' ? {} : calendar), ...DEFAULT_ASSUMPTIONS, ...settings },
    ...Object.fromEntries(
      TABLE_NAMES.map((name) => [name, (tables[name] ?? []).map((row, index) => ({ key: index + 1, ...row }))]),
    ),
  };
}
