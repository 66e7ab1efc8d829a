import { axisOf } from '#shared/book/clock.ts';
import { SECONDS_PER, TIME_UNITS, type TimeUnit } from '#shared/planning/problem.ts';
import { unitNamed } from '../headers/vocabulary.ts';
import { placeName } from '../report.ts';
import { textOf } from '../sheets/sheet.ts';
import type { Column } from '../tables/table.ts';
import { LARGEST_NUMBER, quote } from '../text.ts';
import { isShortClock, readDuration } from '../values/durations.ts';
import { hasLetterForDigit } from './column-habits.ts';
import type { RowReader } from './row-reader.ts';

const UNIT_ANSWERS = TIME_UNITS.map((value) => ({ value, label: `${value[0].toUpperCase()}${value.slice(1)}s` }));

export function askForUnit(row: RowReader, column: Column, question: string): void {
  row.reading.report.ask('timeUnit', () => ({
    message: `${placeName(row.placeOf(column))}: ${question}`,
    answers: UNIT_ANSWERS,
  }));
}

/** Converts to the book's unit. With no unit, a book's numbers are all of one unnamed kind. */
export function inBookUnits(row: RowReader, column: Column, amount: number, unit: TimeUnit): number {
  const bookUnit = axisOf(row.reading.settings).timeUnit;
  if (!bookUnit) askForUnit(row, column, 'this time has a unit. In which unit are the times that have none?');
  return !bookUnit || unit === bookUnit ? amount : (amount * SECONDS_PER[unit]) / SECONDS_PER[bookUnit];
}

/** The unit that a header names, where Orderfront counts in it. */
export function headerUnit(row: RowReader, column: Column): TimeUnit | undefined {
  if (column.unit !== 'other') return column.unit;
  return row.fail(column, 'is in a unit other than seconds, minutes, hours or days. Convert the column.');
}

const unitColumns = new WeakMap<Column, Column | null>();

/** The unit column that follows this duration, or else one that serves the whole table. */
function unitColumnOf({ table: { columns } }: RowReader, column: Column): Column | undefined {
  let unitColumn = unitColumns.get(column);
  if (unitColumn === undefined) {
    const [next, all] = [columns[columns.indexOf(column) + 1], columns.filter(({ field }) => field === 'timeUnit')];
    const servesAll = all.length === 1 && !column.unit;
    unitColumn = next?.field === 'timeUnit' ? next : servesAll ? all[0] : null;
    unitColumns.set(column, unitColumn);
  }
  return unitColumn ?? undefined;
}

function unitOfNumber(row: RowReader, column: Column): TimeUnit | undefined {
  const unitColumn = unitColumnOf(row, column);
  const word = row.text(unitColumn);
  if (unitColumn && word !== undefined) return unitNamed(word) ?? row.fail(unitColumn, 'is not a unit of time.');
  return headerUnit(row, column) ?? row.reading.bareUnit;
}

/** Seconds, where the cell carries its own unit. Null where it does not. */
function secondsIn(row: RowReader, column: Column): number | undefined | null {
  const cell = row.value(column);
  if (typeof cell === 'number') return null;
  if (typeof cell === 'object' && cell.type === 'clock') return cell.seconds;
  const text = textOf(cell);
  const readings = /^[\d.,]*$/.test(text) ? undefined : readDuration(text);
  if (!readings) return null;
  if (hasLetterForDigit(row.table, column, text)) return row.fail(column, 'is not a number.');
  if (typeof cell === 'object' && cell.type === 'shown' && !isShortClock(text)) {
    return readDuration(`${cell.value} ${text.replace(/[^\p{L}]/gu, '')}`)?.point ?? null;
  }
  if (!isShortClock(text) || (column.unit !== 'minute' && column.unit !== 'second' && !/mm?:ss/i.test(column.header))) {
    return row.underDecimalMark(column, readings);
  }
  if (column.unitChosen || /(?<!:)mm?:ss/i.test(column.header)) return readings.point / 60;
  if (/h:m/i.test(column.header) || readings.point === 0) return readings.point;
  return row.fail(
    column,
    'may be hours and minutes, or minutes and seconds. Map the column with the unit hour or minute.',
  );
}

/** A duration in the book's unit. */
export function durationIn(row: RowReader, column: Column | undefined): number | undefined {
  if (!column || row.value(column) === undefined) return undefined;
  const seconds = secondsIn(row, column);
  if (seconds !== null) {
    if (!seconds) return seconds;
    if (seconds > LARGEST_NUMBER) return row.fail(column, 'is too large.');
    return row.notNegative(column, inBookUnits(row, column, seconds * (column.scale ?? 1), 'second'));
  }
  const amount = row.notNegative(column);
  if (!amount) return amount;
  const unit = unitOfNumber(row, column);
  if (unit) return inBookUnits(row, column, amount, unit);
  if (axisOf(row.reading.settings).timeUnit)
    askForUnit(row, column, `in which unit is ${quote(textOf(row.cell(column)))}?`);
  return amount;
}
