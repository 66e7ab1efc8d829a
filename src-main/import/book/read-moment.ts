import type { Moment } from '#shared/book/book.ts';
import { formatWall, midnightOf, type Wall } from '#shared/book/zone.ts';
import type { DateOrder } from '#shared/import/choices.ts';
import { placeName } from '../report.ts';
import { wallOfSerial } from '../sheets/number-format.ts';
import { textOf, type Cell } from '../sheets/sheet.ts';
import { isDate, isNumber } from '../tables/content.ts';
import type { Column } from '../tables/table.ts';
import { quote } from '../text.ts';
import { readDate, readTimeOfDay, type DateReadings } from '../values/dates.ts';
import { readDuration } from '../values/durations.ts';
import { isReadable, readNumber } from '../values/numbers.ts';
import { isPadded, isSerial, momentColumn } from './moment-columns.ts';
import { durationIn, headerUnit, inBookUnits } from './read-duration.ts';
import type { RowReader } from './row-reader.ts';
import { wallIn } from './start.ts';

const [EARLIEST, LATEST, NEVER] = [1970, 2200, 9999].map((year) => Date.UTC(year, 0));
const NEARBY_YEARS = 2;
const ORDER_LABELS = { dmy: 'Day first', mdy: 'Month first', ymd: 'Year first' };
const NOT_A_DATE = 'is not a date. Write it as 2027-03-24 or 2027-03-24 14:30.';

const orders = new WeakMap<Column, DateOrder | undefined>();
/** The sound dates of a column by their text or their date cell's value: a column repeats few of them. */
const soundDates = new WeakMap<Column, Map<string | number, string>>();

/** `Due (dd/mm/yyyy)`. */
function orderInHeader({ header }: Column): DateOrder | undefined {
  if (/\b(dd|tt|jj|gg)\W?mm/i.test(header)) return 'dmy';
  return /\b(yy|jj|aa)+\W?mm\W?(dd|tt)/i.test(header) ? 'ymd' : /\bmm\W?dd/i.test(header) ? 'mdy' : undefined;
}

/** Whether the first, and the last, parts of dates such as 27/03/24 would all be years near the plan's start. */
function nearbyYears({ table, reading }: RowReader, column: Column) {
  const { first, last } = momentColumn(table, column).shortYears;
  const startYear = Number(reading.settings.start?.slice(0, 4) ?? new Date().getFullYear());
  const nearby = (years: number[]) =>
    years.length > 0 && years.every((year) => Math.abs(year - startYear) <= NEARBY_YEARS);
  return { first: nearby(first), last: nearby(last) };
}

function decideOrder(row: RowReader, column: Column, date: DateReadings): DateOrder | undefined {
  const { table, reading } = row;
  const chosen = reading.choices.dateOrder ?? table.remembered?.dateOrder;
  const years = nearbyYears(row, column);
  const stated = orderInHeader(column);
  if (stated) return stated;
  if (years.first && (!years.last || /[\u3040-\ud7ff]/.test(column.header))) return chosen ?? 'ymd';
  if (chosen === 'ymd' && !Number.isNaN(date.days.ymd)) return chosen;
  const settled = reading.formats.dateOrder.settled(table, column);
  if (settled || !date.dotted) return settled === 'ymd' ? undefined : settled;
  reading.report.warn(`${placeName({ sheet: table.sheet, column })}: dates with dots were read with the day first.`);
  return 'dmy';
}

function dayOf(row: RowReader, column: Column, date: DateReadings): Wall | undefined {
  const { dmy, mdy, ymd } = date.days;
  if (dmy === mdy && (dmy === ymd || Number.isNaN(ymd))) return dmy;
  if ([dmy, mdy, ymd].every(Number.isNaN)) return row.fail(column, 'is not a date: there is no such day.');
  if (!orders.has(column)) orders.set(column, decideOrder(row, column, date));
  const order = orders.get(column);
  if (order && !Number.isNaN(date.days[order])) return date.days[order];
  if (order)
    return row.fail(column, `does not fit the other dates, which have the ${ORDER_LABELS[order].toLowerCase()}.`);
  if (Number.isNaN(dmy) || Number.isNaN(mdy)) return row.fail(column, NOT_A_DATE);
  if (dmy === mdy) return dmy;
  row.reading.report.ask('dateOrder', () => ({
    message: `${placeName(row.placeOf(column))}: does ${quote(textOf(row.cell(column)))} have the day or the month first?`,
    answers: (['dmy', 'mdy'] as const).map((value) => ({
      value,
      label: `${ORDER_LABELS[value]}: ${new Date(date.days[value]).toLocaleDateString('en-GB', { dateStyle: 'long', timeZone: 'UTC' })}`,
    })),
  }));
  return dmy;
}

function momentOf(row: RowReader, column: Column, wall: Wall, hasTime: boolean): string | undefined {
  // ERP systems write "never" as the year 9999.
  if (wall >= NEVER && column.field !== 'from' && column.field !== 'to') return undefined;
  if (wall < EARLIEST || wall >= LATEST) return row.fail(column, 'is not a date between 1970 and 2199.');
  return hasTime || wall !== midnightOf(wall) ? formatWall(wall) : formatWall(wall).slice(0, 10);
}

function fromText(row: RowReader, column: Column, text: string): string | undefined {
  const date = readDate(text.replace(/^(\d{8})\.0$/, '$1'));
  if (!date) return row.fail(column, NOT_A_DATE);
  const day = dayOf(row, column, date);
  if (day === undefined) return undefined;
  const wall = day + (date.seconds ?? 0) * 1000;
  const hasTime = date.seconds !== undefined && !isPadded(row.table, column);
  if (date.offset === undefined || wall >= LATEST) return momentOf(row, column, wall, hasTime);
  return momentOf(row, column, wallIn(row.reading.settings.timeZone, wall - date.offset * 60_000), true);
}

function fromCell(row: RowReader, column: Column, cell: Cell): string | undefined {
  const { sheet } = row.table;
  const { numbers } = momentColumn(row.table, column);
  if (typeof cell === 'object' && cell.type === 'date') {
    // A downtime that starts at 08:00 can end at midnight.
    const alike = [column, ...(column.field === 'to' ? row.table.columns.filter(({ field }) => field === 'from') : [])];
    const hasTimes = alike.some((other) => momentColumn(row.table, other).hasTimes);
    return momentOf(row, column, cell.wall, cell.showsTime && hasTimes && !sheet.ownBook);
  }
  const text = textOf(cell);
  const isBare = text.length < 20 && !/^\d{8,}(\.0)?$/.test(text) && isReadable(readNumber(text));
  if (!isBare) return fromText(row, column, text);
  const serial = row.number(column);
  if (serial === undefined || !isSerial(serial) || numbers === 'yyyymmdd') return row.fail(column, NOT_A_DATE);
  return momentOf(row, column, wallOfSerial(serial, sheet.date1904), false);
}

/** A date on the plant's wall clock, with its time of day if it has one. */
export function dateIn(row: RowReader, column: Column): string | undefined {
  const cell = row.value(column);
  if (cell === undefined) return undefined;
  const dates = soundDates.get(column) ?? new Map<string | number, string>();
  const key = typeof cell === 'object' && cell.type === 'date' ? cell.wall + Number(cell.showsTime) : textOf(cell);
  if (dates.has(key)) return dates.get(key);
  const date = fromCell(row, column, cell);
  if (date !== undefined) soundDates.set(column, dates.set(key, date));
  return date;
}

function dayWithTime(row: RowReader, column: Column, dayColumn: Column): string | undefined {
  const day = dateIn(row, dayColumn);
  const time = textOf(row.value(column));
  if (day === undefined || time === '') return day;
  const seconds = readTimeOfDay(time);
  if (seconds === undefined) return row.fail(column, 'is not a time of day.');
  return formatWall(Date.parse(day.slice(0, 10)) + seconds * 1000);
}

/** A date in a calendar book, a number of time units in a plain one. */
export function momentIn(row: RowReader, column: Column | undefined): Moment | undefined {
  if (!column) return undefined;
  if (row.reading.settings.clock === 'calendar') {
    return column.dayColumn ? dayWithTime(row, column, column.dayColumn) : dateIn(row, column);
  }
  const cell = row.value(column);
  if (cell === undefined) return undefined;
  if (typeof cell !== 'number' && readDuration(textOf(cell))) return durationIn(row, column);
  if (!isNumber(cell))
    return row.fail(
      column,
      isDate(cell) ? 'is a date, but times are plain numbers here.' : 'is neither a date nor a number.',
    );
  const amount = row.number(column);
  const unit = headerUnit(row, column);
  return amount && unit ? inBookUnits(row, column, amount, unit) : amount;
}
