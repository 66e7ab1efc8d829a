import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8, unzipSync, zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { readOrderFiles } from '#main/import/read-order-files.ts';
import { formatted, imported, PLANT, refusal, workbook } from './support.ts';

const fixture = (name) => readFileSync(join(import.meta.dirname, '../fixtures/import', name));
const ORDERS = [
  { key: 1, id: '00123', customer: 'Müller & Söhne', quantity: 1200, due: '2027-03-24' },
  { key: 2, id: '00124', customer: 'Café; "Noir", SA', quantity: 800, due: '2027-04-02' },
];
const rowsWith = (separator) =>
  [
    ['Order', 'Customer', 'Qty', 'Due'],
    ...ORDERS.map(({ id, customer, quantity, due }) => [id, `"${customer.replaceAll('"', '""')}"`, quantity, due]),
  ]
    .map((cells) => cells.join(separator))
    .join('\r\n');
const ordersIn = async (content) => (await imported({ 'export.dat': content })).orders;

describe('text', () => {
  it.each([',', ';', '\t', '|', '~', ', ', ' '])('finds the separator %j', async (separator) => {
    expect(await ordersIn(rowsWith(separator))).toEqual(ORDERS);
  });

  it('obeys a sep= line', async () => expect(await ordersIn(`sep=§\r\n${rowsWith('§')}`)).toEqual(ORDERS));

  it.each([
    ['utf-8', true],
    ['utf-16le', true],
    ['utf-16be', true],
    ['utf-16le', false],
    ['utf-32le', true],
    ['windows-1252', false],
  ])('reads %s, with a byte-order mark: %s', async (encoding, addBOM) =>
    expect(await ordersIn(iconv.encode(rowsWith(';'), encoding, { addBOM }))).toEqual(ORDERS),
  );

  it('reads a range pasted from Excel, with a line break and an inch sign in its cells', async () => {
    const orders = await ordersIn('Order\tCustomer\tProduct\r\nA\t"Two\nlines"\t12" pipe\r\n');
    expect(orders).toMatchObject([{ customer: 'Two\nlines', product: '12" pipe' }]);
  });

  const page = `<html><body><h1>Orders</h1><TABLE border=1><tr><th rowspan=2>Order<th colspan="2">Sales<th rowspan=2>Due<tr><th>Customer<th>Qty
    <tr><td>00123</td><td><b>M&uuml;ller</b> &amp; S&#246;hne</td><td>1&nbsp;200</td><td>2027-03-24</td></tr><!-- <td> -->
    <tr><td>00124<td title="a>b">Caf&eacute;; "Noir", SA<td>800<td>2027-04-02</TABLE>`;

  it('reads a web page', async () => expect(await ordersIn(page)).toEqual(ORDERS));

  it('reads a web archive', async () => {
    const encoded = page.replaceAll('=', '=3D').replaceAll('00123', '00=\r\n123');
    expect(
      await ordersIn(`MIME-Version: 1.0\r\nContent-Transfer-Encoding: quoted-printable\r\n\r\n${encoded}`),
    ).toEqual(ORDERS);
  });

  it.each([
    [
      'each line in quotes',
      () =>
        rowsWith(',')
          .replaceAll('"', '""')
          .replace(/[^\r\n]+/g, '"$&"'),
    ],
    [
      'each line in a workbook’s first column',
      () =>
        workbook({
          O: rowsWith(';')
            .split(/\r?\n/)
            .map((line) => [line]),
        }),
    ],
    [
      'single quotes',
      () =>
        [['Order', 'Customer', 'Qty', 'Due'], ...ORDERS.map(({ key, ...order }) => Object.values(order))]
          .map((cells) => `'${cells.join("';'")}'`)
          .join('\n'),
    ],
    [
      'the table’s name in each header',
      () => rowsWith(',').replace(/.*/, (line) => line.replace(/[^,]+/g, 'Sales[$&]')),
    ],
  ])('reads a file with %s', async (_, content) => expect(await ordersIn(content())).toEqual(ORDERS));

  it('reads quotation marks that an export has escaped badly or not at all', async () => {
    const orders = await ordersIn('Order,Customer\nA,"Acme" Ltd\nB,"The \\"Big\\", Co"\n');
    expect(orders.map(({ customer }) => customer)).toEqual(['"Acme" Ltd', 'The "Big", Co']);
  });

  it('reads a list lined up with spaces that has a comma in it', async () => {
    const orders = await ordersIn('Order  Customer   Qty\nA1     Acme, Inc    5\n');
    expect(orders).toEqual([{ key: 1, id: 'A1', customer: 'Acme, Inc', quantity: 5 }]);
  });

  it.each([
    ['windows-1252', ['Müller', 'Café', 'Año', 'Søren', 'Größe']],
    ['shift_jis', ['注文ア', '注文イ', '注文ウ']],
  ])('does not take garbled ids in %s for headers of another code page', async (encoding, ids) => {
    const orders = await ordersIn(iconv.encode(['Order,Qty', ...ids.map((id) => `${id},1`)].join('\n'), encoding));
    expect(orders.map(({ id }) => id)).toEqual(ids);
  });
});

describe('workbooks', () => {
  it.each(['xlsx', 'xlsm', 'xlsb', 'biff8', 'xlml', 'ods', 'fods'])('reads %s by its content', async (bookType) => {
    const dates = [46_470, 46_479].map((serial) => formatted(serial, 'm/d/yy'));
    const rows = ORDERS.map(({ id, customer, quantity }, at) => [id, customer, quantity, dates[at]]);
    expect(await ordersIn(workbook({ O: [['Order', 'Customer', 'Qty', 'Due'], ...rows] }, bookType))).toEqual(ORDERS);
  });

  // LibreOffice wrote these from libreoffice.fods.
  it.each(['xlsx', 'xls', 'ods', 'fods'])(
    'reads formulas, padded ids, clocks, errors and hidden rows in LibreOffice’s %s',
    async (extension) => {
      const files = { book: fixture(`libreoffice.${extension}`) };
      expect(await refusal(files)).toMatch(/^book, sheet Orders, row 4, Revenue: "#DIV\/0!" is an error[^\n]*$/);
      const { orders, routing, said } = await imported(files, { skipBadRows: true });
      expect(orders).toEqual([
        { key: 1, id: '00123', revenue: 16_500, due: '2027-03-24' },
        { key: 2, id: '00124', revenue: 7600, due: '2027-03-25' },
      ]);
      expect(routing.map(({ time }) => time)).toEqual([1830, 90]);
      expect(said).toContain('1 hidden row');
    },
  );

  /** A workbook with this XML as its one sheet's rows. */
  function withRows(rows) {
    const parts = unzipSync(workbook({ O: [['x']] }));
    return zipSync({
      ...parts,
      'xl/worksheets/sheet1.xml': strToU8(`<x:worksheet xmlns:x="x"><x:sheetData>${rows}</x:sheetData></x:worksheet>`),
    });
  }
  const text = (value) =>
    `<x:c t="inlineStr"><x:is>${value.startsWith('<') ? value : `<x:t>${value}</x:t>`}</x:is></x:c>`;
  const header = `<x:row>${['Order', 'Qty', 'Due'].map(text).join('')}</x:row>`;

  it('reads prefixes, cells with no address, rich text and ISO dates, and leaves out phonetic guides', async () => {
    const id = '<x:r><x:t>A_x0026_</x:t></x:r><x:r><x:t>&lt;1</x:t></x:r><x:rPh><x:t>エー</x:t></x:rPh>';
    const rows = `${header}<x:row>${text(id)}<x:c><x:v>2</x:v></x:c><x:c t='d'><x:v>2027-03-24T14:30:00Z</x:v></x:c></x:row>`;
    expect(await ordersIn(withRows(rows))).toEqual([{ key: 1, id: 'A&<1', quantity: 2, due: '2027-03-24T14:30' }]);
  });

  it('names a formula that was never calculated', async () => {
    const rows = `${header}<x:row>${text('A')}<x:c><x:v>2</x:v></x:c><x:c><x:f>TODAY()</x:f><x:v/></x:c></x:row>`;
    expect(await refusal({ 'o.xlsx': withRows(rows) })).toContain(
      'row 2, Due: "#UNCALCULATED" is a formula with no value',
    );
  });

  it('reports progress that only rises', async () => {
    const rows = Array.from({ length: 9000 }, (_, at) => `A${at},1`);
    const shares = [];
    await readOrderFiles(
      [{ name: 'o.csv', bytes: Buffer.from(['Order,Qty', ...rows].join('\n')) }],
      PLANT,
      ({ share }) => shares.push(share),
    );
    expect(shares.length).toBeGreaterThan(3);
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(shares.at(-1)).toBeLessThanOrEqual(1);
  });

  it('reads the padded ids and times of an ods that only styles them', async () => {
    const rows = [
      ['Order', 'Due', 'Machine', 'Time'],
      [formatted(123, '00000'), '2027-03-24', 'P1', formatted(1.25, '[h]:mm')],
    ];
    const { routing } = await imported({ book: workbook({ O: rows }, 'ods') });
    expect(routing).toMatchObject([{ order: '00123', time: 1800 }]);
  });
});
