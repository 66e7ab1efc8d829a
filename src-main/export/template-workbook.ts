import { TABLE_NAMES, type Book } from '#shared/book/book.ts';
import { sampleBook } from '#shared/book/sample.ts';
import { parseWall } from '#shared/book/zone.ts';
import { TABLE_LABELS } from '#shared/import/fields.ts';
import { bookColumns, settingsSheet } from './book-workbook.ts';
import { date, heading, text, wrapped } from './cells.ts';
import { tableSheet, type Sheet } from './sheet.ts';
import { writeWorkbook } from './workbook.ts';

const NOTES = [
  'Type over the example rows with your own, then drop this file on Orderfront.',
  'Only Orders and Routing are needed. Delete any other sheet, and any column, that you have no use for.',
  'Orders: one row for each order. Late cost is what a day after the due date costs you. An order cannot start before its release date, and must end by its deadline. A required order is accepted even at a loss. Columns of your own are kept and exported.',
  'Routing: one row for each machine that can make a product. An order takes the setup, plus the time per unit times its quantity.',
  'Machines: what an hour costs, and which family each one is set up for at the start.',
  'Shifts: the weekly working hours. A row with no machine holds for every machine that has no rows of its own. With no rows at all, machines always run.',
  'Downtime: holidays and maintenance. A row with no machine stops them all. A date with no time is that whole day.',
  'Changeovers: what it takes to go from one family, such as a colour, to the next. A star stands for any other family.',
  'Settings: when the plan starts, and in which time zone. Delete these two rows to start now, in the zone of your computer.',
];

const NOTES_WIDTH = 110;

function notesSheet(): Sheet {
  const paragraph = (note: string) => text(note, wrapped(note.length, NOTES_WIDTH));
  return {
    name: 'Read me',
    rows: [[heading('How to fill in this workbook')], ...NOTES.map((note) => [paragraph(note)])],
    widths: [NOTES_WIDTH],
  };
}

/** A corner of the sample plant: its three smallest presses and a few of their orders. */
function exampleBook(now: number): Book {
  const sample = sampleBook(now);
  const machines = sample.machines.slice(0, 3);
  const inCorner = ({ machine }: { machine?: string }) => !machine || machines.some(({ id }) => id === machine);
  const products = [...new Set(sample.routing.map(({ product }) => product))].slice(0, 3);
  const ofProducts = ({ product }: { product?: string }) => products.includes(product);
  const candidates = sample.orders.filter(ofProducts);
  const telling = (['release', 'deadline', 'required'] as const).map((field) => candidates.find((row) => row[field]));
  return {
    settings: sample.settings,
    orders: candidates.filter((order, index) => index < 4 || telling.includes(order)),
    machines,
    routing: sample.routing.filter(ofProducts).filter(inCorner),
    shifts: sample.shifts.filter(inCorner),
    downtime: sample.downtime.filter(inCorner),
    changeovers: sample.changeovers.filter(inCorner),
  };
}

/** A workbook to fill in, with example rows dated in the week after `now`. */
export function templateWorkbook(now = Date.now()): Promise<Uint8Array> {
  const book = exampleBook(now);
  const { start, timeZone, currency } = book.settings;
  const tables = TABLE_NAMES.map((name) => {
    // A blank Machine means every machine, so that column stays though no example fills it.
    const columns = bookColumns(name, book.settings).map((column, index) => ({ ...column, optional: index > 0 }));
    return tableSheet(TABLE_LABELS[name], columns, book[name]);
  });
  return writeWorkbook([
    notesSheet(),
    ...tables,
    settingsSheet([
      ['Start', start ? date(parseWall(start)) : null],
      ['Time zone', text(timeZone)],
      ['Currency', text(currency)],
    ]),
  ]);
}
