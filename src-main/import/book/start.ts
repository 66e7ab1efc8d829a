import { formatWall, zoneOf, type Wall, type Zone } from '#shared/book/zone.ts';
import { InputError } from '#shared/errors.ts';
import type { ImportChoices } from '#shared/import/choices.ts';
import { quote } from '../text.ts';
import { readDate } from '../values/dates.ts';

const zones = new Map<string, Zone>();

/** What the plant's clock shows at a moment that was written with an offset. */
export function wallIn(timeZone: string | undefined, epoch: number): Wall {
  const name = timeZone ?? 'UTC';
  const zone = zones.get(name) ?? zoneOf(name);
  zones.set(name, zone);
  return zone.wallAt(epoch);
}

export const nowIn = (timeZone: string | undefined) =>
  formatWall(wallIn(timeZone, Math.floor(Date.now() / 60_000) * 60_000));

/** A start as the planner typed it. It must leave no doubt about day and month. */
export function chosenStart({ start, dateOrder }: ImportChoices, timeZone: string | undefined): string | undefined {
  if (start === undefined) return undefined;
  if (start === 'now') return nowIn(timeZone);
  const { days, seconds = 0, offset, dotted } = readDate(start.trim()) ?? {};
  const possible = new Set([days?.dmy, days?.mdy].filter((day) => !Number.isNaN(day)));
  const day = possible.size > 1 ? (dateOrder ?? dotted) && days?.[dateOrder ?? 'dmy'] : [...possible][0];
  if (typeof day !== 'number' || Number.isNaN(day)) {
    throw new InputError(`The start ${quote(start)} is not a clear date. Write it as 2027-03-22 or 2027-03-22T06:00.`);
  }
  const wall = day + seconds * 1000;
  return formatWall(offset === undefined ? wall : wallIn(timeZone, wall - offset * 60_000));
}
