import fc from 'fast-check';
import iconv from 'iconv-lite';
import Papa from 'papaparse';
import { expect, it } from 'vitest';
import { formatted, imported, read, workbook } from './support.ts';

const LANGUAGES = [
  {
    encoding: 'windows-1252',
    total: 'Total',
    orders: 'Order no.|Part|Qty|Unit price|Due date',
    routing: 'Part|Work center|Setup time (min)|Cycle time (s)',
  },
  {
    encoding: 'windows-1252',
    total: 'Summe',
    orders: 'Auftrag|Artikel|Menge|Stückpreis|Liefertermin',
    routing: 'Artikel|Maschine|Rüstzeit (Min)|Stückzeit (Sek)',
  },
  {
    encoding: 'windows-1252',
    total: 'Total',
    orders: 'Commande|Article|Quantité|Prix unitaire|Échéance',
    routing: 'Article|Machine|Réglage (min)|Temps de cycle (s)',
  },
  {
    encoding: 'gbk',
    total: '合计',
    orders: '订单号|物料|数量|单价|交期',
    routing: '物料|设备|准备时间(分钟)|节拍(秒)',
  },
  {
    encoding: 'shift_jis',
    total: '合計',
    orders: '注文番号|品番|数量|単価|納期',
    routing: '品番|機械|段取時間(分)|サイクル(秒)',
  },
  {
    encoding: 'euc-kr',
    total: '합계',
    orders: '주문번호|품번|수량|단가|납기',
    routing: '품번|설비|셋업시간(분)|사이클타임(초)',
  },
];

const two = (number) => String(number).padStart(2, '0');
const DATES = [
  { write: (year, month, day) => `${year}-${two(month)}-${two(day)}` },
  { write: (year, month, day) => `${year}${two(month)}${two(day)}` },
  { write: (year, month, day) => `${two(day)}.${two(month)}.${year}`, dateOrder: 'dmy' },
  { write: (year, month, day) => `${day}/${month}/${year}`, dateOrder: 'dmy' },
  { write: (year, month, day) => `${month}/${day}/${year}`, dateOrder: 'mdy' },
  {
    write: (year, month, day) =>
      `${day} ${'JanFebMarAprMayJunJulAugSepOctNovDec'.slice(3 * month - 3, 3 * month)} ${year}`,
  },
];
const NUMBERS = [
  { decimal: 'point', mark: '.', group: '' },
  { decimal: 'point', mark: '.', group: ',' },
  { decimal: 'point', mark: '.', group: "'" },
  { decimal: 'comma', mark: ',', group: '.' },
  { decimal: 'comma', mark: ',', group: ' ' },
];

const amount = (max) => fc.integer({ min: 1, max }).map((thousandths) => thousandths / 1000);
const id = fc.oneof(
  fc.stringMatching(/^0\d{4}$/),
  fc.stringMatching(/^[A-Z]{2}-\d{1,4}$/),
  fc.constantFrom('=7*6', '__proto__', '<b>', 'a,b;c "d"'),
);
const product = fc.constantFrom('0450', 'Cap 12', 'X-1');
const books = fc.record({
  orders: fc.uniqueArray(
    fc.record({
      id,
      product,
      quantity: fc.integer({ min: 1, max: 2_000_000 }),
      unitPrice: amount(5_000_000),
      day: fc.integer({ min: 46_400, max: 46_800 }),
    }),
    { selector: (order) => order.id, minLength: 1, maxLength: 8 },
  ),
  routing: fc.uniqueArray(
    fc.record({
      product,
      machine: fc.constantFrom('P1', 'Press 2', '007'),
      setup: fc.nat(3000),
      seconds: amount(90_000),
    }),
    {
      selector: (row) => row.product + row.machine,
      minLength: 1,
    },
  ),
});
const spellings = fc.record({
  language: fc.constantFrom(...LANGUAGES),
  dates: fc.constantFrom(...DATES),
  numbers: fc.constantFrom(...NUMBERS),
  format: fc.constantFrom(',', ';', '\t', '|', 'xlsx', 'biff8', 'xlsb', 'ods'),
  unicode: fc.constantFrom(undefined, 'utf-8', 'utf-16'),
  columns: fc.shuffledSubarray([0, 1, 2, 3, 4], { minLength: 5 }),
  realCells: fc.boolean(),
  capitals: fc.boolean(),
  title: fc.boolean(),
  margin: fc.boolean(),
  gaps: fc.boolean(),
  total: fc.boolean(),
});

const isoOf = (serial) => new Date((serial - 25_569) * 86_400_000).toISOString().slice(0, 10);

function write({ orders, routing }, { language, dates, numbers, format, unicode, columns, realCells, ...layout }) {
  const isText = format.length === 1;
  const number = (value) => {
    if (realCells && !isText) return value;
    const [whole, fraction] = String(value).split('.');
    return whole.replace(/\B(?=(\d{3})+$)/g, numbers.group) + (fraction ? numbers.mark + fraction : '');
  };
  const date = (serial) =>
    realCells && !isText ? formatted(serial, 'm/d/yy') : dates.write(...isoOf(serial).split('-').map(Number));
  const sheet = (header, rows) => {
    const shuffled = [(layout.capitals ? header.toUpperCase() : header).split('|'), ...rows].map((row) =>
      columns.filter((at) => at < row.length).map((at) => row[at]),
    );
    const spaced = shuffled.flatMap((row, at) => (layout.gaps && at === 2 ? [[], row] : [row]));
    return [...(layout.title ? [['Plant 2'], []] : []), ...spaced].map((row) => (layout.margin ? ['', ...row] : row));
  };
  const total = layout.total
    ? [[language.total, '', number(orders.reduce((sum, { quantity }) => sum + quantity, 0)), '', '']]
    : [];
  const sheets = {
    A: sheet(language.orders, [
      ...orders.map((order) => [
        order.id,
        order.product,
        number(order.quantity),
        number(order.unitPrice),
        date(order.day),
      ]),
      ...total,
    ]),
    B: sheet(
      language.routing,
      routing.map((row) => [row.product, row.machine, number(row.setup), number(row.seconds)]),
    ),
  };
  if (!isText) return { book: workbook(sheets, format) };
  const encode = (rows) => iconv.encode(Papa.unparse(rows, { delimiter: format }), unicode ?? language.encoding);
  return { a: encode(sheets.A), b: encode(sheets.B) };
}

it('reads a random book back from any spelling, given the answers to what a file may leave open', () =>
  fc.assert(
    fc.asyncProperty(books, spellings, async (book, spelling) => {
      const answers = { dateOrder: spelling.dates.dateOrder, decimal: spelling.numbers.decimal };
      const { orders, routing } = await imported(write(book, spelling), answers);
      expect(orders).toEqual(book.orders.map(({ day, ...order }, at) => ({ key: at + 1, ...order, due: isoOf(day) })));
      expect(routing).toEqual(
        book.routing.map(({ seconds, ...row }, at) => ({ key: at + 1, ...row, timePerUnit: seconds / 60 })),
      );
    }),
    { numRuns: Number(process.env.SPELLING_RUNS ?? 120) },
  ));

it('asks or reads rightly when given no answers, and never guesses', () =>
  fc.assert(
    fc.asyncProperty(books, spellings, async (book, spelling) => {
      const { book: readBook, questions, problems } = await read(write(book, spelling));
      expect(problems).toEqual([]);
      if (questions.length > 0) return;
      expect(readBook.orders).toEqual(
        book.orders.map(({ day, ...order }, at) => ({ key: at + 1, ...order, due: isoOf(day) })),
      );
    }),
    { numRuns: Number(process.env.SPELLING_RUNS ?? 60) },
  ));
