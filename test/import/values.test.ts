import { describe, expect, it } from 'vitest';
import { column, complaints, formatted, imported, read, refusal, ROUTING, timesOf, workbook } from './support.ts';

describe('numbers', () => {
  it.each([
    [
      ['1.200,50', '7'],
      [1200.5, 7],
    ],
    [
      ['$1,200.50', '(5.25)', 'USD 3'],
      [1200.5, -5.25, 3],
    ],
    [
      ['1 200,5 €', '1\u202f000', '12,-', '3,5-'],
      [1200.5, 1000, 12, -3.5],
    ],
    [
      ["CHF 1'200.50", '.5', '1.2e3'],
      [1200.5, 0.5, 1200],
    ],
    [
      ['12,34,567', '₹1,200'],
      [1234567, 1200],
    ],
    [
      ['１２００円', '¥1,200,000'],
      [1200, 1200000],
    ],
    [
      ['0.125', '1.200'],
      [0.125, 1.2],
    ],
  ])('reads %j', async (cells, values) => expect(await column('Revenue', cells, 'revenue')).toEqual(values));

  it('asks for the decimal mark where nothing in the file settles it, and takes the answer', async () => {
    const files = { 'o.csv': 'Order;Product;Quantity\nA;Cap;1.200\nB;Cap;800\n', 'r.csv': ROUTING };
    expect((await read(files)).questions).toMatchObject([
      { choice: 'decimal', message: expect.stringContaining('row 2') },
    ]);
    expect((await imported(files, { decimal: 'comma' })).orders[0].quantity).toBe(1200);
    expect((await imported(files, { decimal: 'point' })).orders[0].quantity).toBe(1.2);
  });

  it('takes the decimal mark from another sheet of the file', async () => {
    const book = workbook({
      A: [
        ['Order', 'Product', 'Qty'],
        ['A', 'Cap', '1.200 pcs'],
      ],
      B: [
        ['Product', 'Machine', 'Cycle time (s)'],
        ['Cap', 'P1', '1,5'],
      ],
    });
    expect((await imported({ 'b.xlsx': book })).orders[0].quantity).toBe(1200);
  });

  it('lists every bad cell at once, with file, row, column and value', async () => {
    const { problems } = await read({ 'o.csv': 'Order;Quantity;Price\nA;8O0;1,5\nB;;2,5\nC;-3;#DIV/0!\nD;1;3.75\n' });
    expect(problems[0]).toMatchObject({
      file: 'o.csv',
      sheet: 'o.csv',
      row: 2,
      column: 2,
      header: 'Quantity',
      value: '8O0',
    });
    expect(complaints({ questions: [], problems })).toEqual([
      'o.csv, row 2, Quantity: "8O0" is not a number.',
      'o.csv, row 3, Quantity: the cell is blank.',
      'o.csv, row 4, Quantity: "-3" must not be negative.',
      'o.csv, row 4, Price: "#DIV/0!" is an error in the spreadsheet. Mend its formula.',
      'o.csv, row 5, Price: "3.75" does not fit the rest of its column, which has a decimal comma.',
    ]);
  });

  it('applies the scale that a header names', async () => {
    expect(await column('Revenue (k€)', ['12.5'], 'revenue')).toEqual([12_500]);
    expect(await column('订单金额(万元)', ['1.5'], 'revenue')).toEqual([15_000]);
    expect(await column('Price per 1,000 pcs', ['250'], 'unitPrice')).toEqual([0.25]);
    expect(await column('Preis/100', ['50'], 'unitPrice')).toEqual([0.5]);
  });

  it('reads a late cost per hour, or as a share of the value', async () => {
    const { orders } = await imported({
      'a.csv': 'Order,Value,Due,Late cost per hour\nA,1000,2027-03-24,5',
      'b.csv': 'Order,Value,Due,Penalty (% per day)\nB,1000,2027-03-24,1.5',
      'c.xlsx': workbook({
        C: [
          ['Order', 'Value', 'Penalty'],
          ['C', 1000, formatted(0.02, '0%')],
          ['D', 1000],
        ],
      }),
    });
    expect(orders.map(({ lateCost }) => lateCost)).toEqual([120, 15, 20, 0]);
  });
});

describe('dates', () => {
  it.each([
    '2027-03-24',
    '2027/3/24',
    '24.03.2027',
    '24.3.27',
    '3/24/2027',
    '24/03/27',
    '24-Mar-27',
    '24MAR2027',
    'March 24th, 2027',
    'Wed, 24 Mar 2027',
    'Mi, 24.03.2027',
    '24. März 2027',
    '24 mars 2027',
    '24 de marzo de 2027',
    'mar 24 2027',
    '20270324',
    '46470',
    '2027年3月24日(水)',
    '2027년 3월 24일',
    '2027. 3. 24.',
    '令和9年3月24日',
    'R9.3.24',
    '116/03/24',
    '27/03/24',
    '２０２７／０３／２４',
  ])('reads %s as a day', async (text) => expect(await column('Due', [text], 'due')).toEqual(['2027-03-24']));

  it.each([
    '2027-03-24T14:30',
    '2027-03-24 14:30:00.000',
    '3/24/2027 2:30 PM',
    '24.03.2027, 14.30 Uhr',
    '24/03/2027 à 14h30',
    'Mar 24, 2027 2:30pm',
    '2027-03-24T13:30:00Z',
    '2027-03-24 08:30:00-05:00',
    '2027年3月24日 14時30分',
    '2027-03-24 오후 2:30',
    '20270324143000',
    '46470.6041666667',
  ])('reads %s as a time in the plant', async (text) =>
    expect(await column('Due', [text], 'due')).toEqual(['2027-03-24T14:30']),
  );

  it('reads the ways of writing no date as none', async () => {
    const dues = await column('Due', ['2027-03-24', '-', 'n/a', '00.00.0000', '31.12.9999', 'NULL'], 'due');
    expect(dues).toEqual(['2027-03-24', ...Array(5).fill(undefined)]);
  });

  it('decides day or month for the whole column, from any column of the file', async () => {
    expect(await column('Due', ['03/04/2027', '03/24/2027'], 'due')).toEqual(['2027-03-04', '2027-03-24']);
    expect(await column('Due (dd/mm/yyyy)', ['03/04/2027'], 'due')).toEqual(['2027-04-03']);
    expect(await column('Due', ['03/04/2027'], 'due', { dateOrder: 'mdy' })).toEqual(['2027-03-04']);
    const { orders } = await imported({ 'o.csv': 'Order,Entered,Due\nA,19/02/2027,03/04/2027' });
    expect(orders[0].due).toBe('2027-04-03');
  });

  it.each([
    [['24/03/2027', '25/03/2027', '03/26/2027'], 'row 4, Due: "03/26/2027" does not fit the other dates'],
    [['2027-02-30'], 'no such day'],
    [['20270324', '20270325', '20270332'], '"20270332"'],
    [['2027-03-24', '12'], '"12" is not a date'],
    [['2027-03-24', 'asap'], '"asap" is not a date'],
    [['2027-03-24', '0207-03-24'], 'between 1970 and 2199'],
  ])('names the bad cell among %j', async (cells, words) => {
    expect(
      await refusal({ 'o.txt': ['Order\tDue', ...cells.map((cell, at) => `A${at}\t${cell}`)].join('\n') }),
    ).toContain(words);
  });

  it('takes the order of day and month from a date in the title', async () => {
    expect((await imported({ 'o.csv': 'Printed 3/19/2027,\nOrder,Due\nA,03/04/2027' })).orders[0].due).toBe(
      '2027-03-04',
    );
  });

  it('reads bare numbers as plain times unless all are dates', async () => {
    expect(await column('Due', ['120', '46470', '-5'], 'due')).toEqual([120, 46_470, -5]);
    expect(await column('Due', ['46470'], 'due', { plainTimes: true })).toEqual([46_470]);
  });

  it('warns where Excel has turned only some dates of an export into date cells', async () => {
    const book = workbook({
      O: [
        ['Order', 'Due'],
        ['A', formatted(46_450, 'm/d/yy')],
        ['B', '24/03/2027'],
      ],
    });
    expect((await imported({ 'o.xlsx': book })).said).toContain('Excel may have swapped');
  });
});

describe('durations', () => {
  const minutes = async (header, cell, choices = {}) => {
    const book = workbook({
      O: [
        ['Order', 'Due', 'Machine', header],
        ['A', '2027-03-24', 'P1', cell],
      ],
    });
    return timesOf((await imported({ 'o.xlsx': book }, choices)).problem).A.P1;
  };

  it.each([
    ['Time', '1:30', 90],
    ['Time', '36:00:30', 2160.5],
    ['Time', '2h 30m', 150],
    ['Time', '2h30', 150],
    ['Time', '1,5 Std.', 90],
    ['Time', '1 day, 2:00:00', 1560],
    ['Time', '1 02:00:00', 1560],
    ['Time', 'PT1H30M', 90],
    ['Time', '2時間30分', 150],
    ['Time', '1시간 30분', 90],
    ['Time (h)', '45 min', 45],
    ['Time', formatted(1.25, '[h]:mm'), 1800],
    ['Time', formatted(1.25, 'h:mm'), 1800],
    ['Time', formatted(2.5, '0.0 "h"'), 150],
    ['Time (mm:ss)', '1:30', 1.5],
    ['Time (h)', 1.5, 90],
    ['Run hours', 2, 120],
    ['time_sec', 90, 1.5],
    ['Dauer [Tage]', 1, 1440],
    ['加工時間(時間)', 2, 120],
    ['Durée en heures', 2, 120],
  ])('reads %s %j as %d minutes', async (header, cell, value) => expect(await minutes(header, cell)).toBe(value));

  it('does not guess what 1:30 is under a header in minutes', async () => {
    const files = { 'o.csv': 'Order,Due,Machine,Time (min)\nA,2027-03-24,P1,1:30' };
    expect(await refusal(files)).toContain('hours and minutes, or minutes and seconds');
    expect(
      await minutes('Time (min)', '1:30', { columns: [{ header: 'Time (min)', field: 'time', unit: 'hour' }] }),
    ).toBe(90);
  });

  it.each(['Time', '加工時間', '가공시간'])('asks for the unit of %s beside calendar dates', async (header) => {
    const { questions } = await read({ 'o.csv': `Order,Due,Machine,${header}\nA,2027-03-24,P1,5` });
    expect(questions).toMatchObject([{ choice: 'timeUnit' }]);
    expect(await minutes(header, 5, { timeUnit: 'hour' })).toBe(300);
  });

  it.each([
    ['Time (min)', '-5', 'must not be negative'],
    ['Time', '-1:30', 'must not be negative'],
    ['Time (weeks)', '2', 'unit other than'],
  ])('refuses %s %s', async (header, cell, words) =>
    expect(await refusal({ 'o.csv': `Order,Due,Machine,${header}\nA,2027-03-24,P1,${cell}` })).toContain(words),
  );

  it('counts a plain book in the unit that its headers name', async () => {
    const { problem } = await imported({
      'o.csv': 'Order,Value,Due (h),Late cost per day,Machine,Time (min)\nA,9,10,48,P1,90',
    });
    expect(problem).toMatchObject({
      timeUnit: 'hour',
      orders: [{ due: 10, tardinessCost: 2, options: [{ time: 1.5 }] }],
    });
  });
});

describe('text', () => {
  it('reads yes and no in each language, and refuses anything else', async () => {
    const yes = ['yes', 'X', 'Ja', 'oui', 'Sí', 'TRUE', '1', '是', '○', '예'];
    const no = ['no', 'Nein', 'FALSE', '0', '否', '×', '-'];
    expect(await column('Required', [...yes, ...no], 'required')).toEqual([
      ...yes.map(() => true),
      ...no.map(() => undefined),
    ]);
    expect(await refusal({ 'o.csv': 'Order,Required\nA,yes\nB,maybe' })).toContain('"maybe" is neither yes nor no');
  });

  it('keeps ids as the text that the sheet shows', async () => {
    const ids = [
      '00123',
      formatted(124, '00000'),
      formatted(7, '"SO-"0000'),
      4_500_012_345_678,
      '=7*6',
      '__proto__',
      'Total',
    ];
    const book = workbook({ O: [['Order', 'Product', 'Qty'], ...ids.map((id) => [id, 'Cap', 1])] });
    const { orders } = await imported({ 'o.xlsx': book });
    expect(orders.map(({ id }) => id)).toEqual([
      '00123',
      '00124',
      'SO-0007',
      '4500012345678',
      '=7*6',
      '__proto__',
      'Total',
    ]);
  });

  it('takes off the guards that exports put on ids, and refuses one that Excel has rounded', async () => {
    const { orders } = await imported({ 'o.csv': `Order,Qty\n="00123",1\n'00124,1\n` });
    expect(orders.map(({ id }) => id)).toEqual(['00123', '00124']);
    expect(await refusal({ 'o.csv': 'Order,Qty\n4.50001E+12,1' })).toContain('cut short');
  });
});
