import { describe, expect, it } from 'vitest';
import { formatted, ORDERS, plant, refusal, ROUTING, workbook } from './support.ts';

describe('the calendar', () => {
  it.each([
    ['Mon-Fri', [1, 2, 3, 4, 5]],
    ['Mo, Di, Do', [1, 2, 4]],
    ['Sat–Mon', [1, 6, 7]],
    ['du lundi au mercredi', [1, 2, 3]],
    ['lu-di', [1, 2, 3, 4, 5, 6, 7]],
    ['Mon to Wed and Sat', [1, 2, 3, 6]],
    ['1-3', [1, 2, 3]],
    ['周一至周五', [1, 2, 3, 4, 5]],
    ['周六、周日', [6, 7]],
    ['月～金', [1, 2, 3, 4, 5]],
    ['토,일', [6, 7]],
    ['weekend', [6, 7]],
    ['lun-ven', [1, 2, 3, 4, 5]],
  ])('reads the days %s', async (text, days) => {
    expect((await plant({ 's.txt': `Days\tFrom\tTo\n${text}\t6:00\t14:00` })).shifts).toEqual([
      { key: 1, days, from: '06:00', to: '14:00' },
    ]);
  });

  it('reads shift times as cells or text, for one machine, a list or all', async () => {
    const rows = [
      ['Machine', 'Days', 'Start', 'End'],
      ['P1, P2', 'Mon', formatted(22 / 24, 'hh:mm'), '6 am'],
      ['All', 'Tue', 6, '24:00'],
    ];
    expect(
      (await plant({ 's.xlsx': workbook({ S: rows }) })).shifts.map(({ machine, from, to }) => [machine, from, to]),
    ).toEqual([
      ['P1', '22:00', '06:00'],
      ['P2', '22:00', '06:00'],
      [undefined, '06:00', '00:00'],
    ]);
  });

  it.each([
    ['d.csv', 'Machine,From,To\n,2027-03-26,2027-03-29', { from: '2027-03-26', to: '2027-03-29' }],
    [
      'd.csv',
      'Machine,Date,From,To\nP1,2027-03-23,22:00,02:00',
      { machine: 'P1', from: '2027-03-23T22:00', to: '2027-03-24T02:00' },
    ],
    [
      'holidays.csv',
      'Date,Name\n2027-03-26,Good Friday',
      { from: '2027-03-26', to: '2027-03-26', reason: 'Good Friday' },
    ],
  ])('reads the downtime in %s %j', async (name, text, row) =>
    expect((await plant({ [name]: text })).downtime).toEqual([{ key: 1, ...row }]),
  );

  it.each([
    ['P9,2027-03-26,2027-03-29', 'unknown machine'],
    ['P1,2027-03-26,2027-03-25', 'before the start'],
  ])('refuses the downtime %s', async (row, words) => {
    expect(await refusal({ 'o.csv': ORDERS, 'r.csv': ROUTING, 'd.csv': `Machine,From,To\n${row}` })).toContain(words);
  });

  it.each([
    'Days,From,To\nM-W,6:00,14:00',
    'Days,From,To\nL-X,6:00,14:00',
    'From,To,Mon,Tue,Wed,Thu\n6:00,14:00,x,x,x,',
  ])('reads the days in %j', async (text) =>
    expect((await plant({ 's.csv': text })).shifts).toMatchObject([{ days: [1, 2, 3] }]),
  );

  it('ends a downtime at midnight where its cells show times', async () => {
    const [from, to] = [46_470.5, 46_471].map((serial) => formatted(serial, 'm/d/yy h:mm'));
    const { downtime } = await plant({
      'd.xlsx': workbook({
        D: [
          ['From', 'To'],
          [from, to],
        ],
      }),
    });
    expect(downtime).toMatchObject([{ from: '2027-03-24T12:00', to: '2027-03-25T00:00' }]);
  });
});

describe('changeovers', () => {
  const entries = async (files) => (await plant(files)).changeovers.map(({ key, ...entry }) => entry);

  it('reads a list with stars, machines and costs', async () => {
    expect(await entries({ 'c.csv': 'Machine,From,To,Time (h),Cost\nP1,red,*,1,20\n,*,*,0.5,\n,,red,2,' })).toEqual([
      { machine: 'P1', from: 'red', to: '*', time: 60, cost: 20 },
      { from: '*', to: '*', time: 30 },
      { to: 'red', time: 120 },
    ]);
  });

  it.each([
    ['c.csv', 'From \\ To (min),red,blue\nred,-,15\nblue,120,'],
    ['c.csv', 'Changeover times in minutes,,\n,red,blue\nred,,15\nblue,120,'],
    ['c.csv', 'To \\ From (min),blue,red\nblue,,15\nred,120,'],
    ['c.csv', ',red,blue\nred,,0:15\nblue,2:00,'],
  ])('reads the matrix in %s %j', async (name, text) => {
    expect(await entries({ [name]: text })).toEqual([
      { from: 'red', to: 'blue', time: 15 },
      { from: 'blue', to: 'red', time: 120 },
    ]);
  });

  it('takes a setup time for the time, and does not read an unknown one as none', async () => {
    expect(await entries({ 'c.csv': 'From,To,Setup time (min),Setup cost\nred,blue,5,2' })).toEqual([
      { from: 'red', to: 'blue', time: 5, cost: 2 },
    ]);
    expect(await refusal({ 'o.csv': ORDERS, 'c.csv': 'From,To,Zt,Cost\nred,blue,5,2' })).toMatch(
      /no Time column.*"Zt"/,
    );
  });

  it('reads a matrix for each machine', async () => {
    const expected = [
      { machine: 'P2', from: 'red', to: 'blue', time: 5 },
      { machine: 'P2', from: 'blue', to: 'red', time: 9 },
    ];
    expect(await entries({ 'c.csv': 'Machine,From (min),red,blue\nP2,red,,5\nP2,blue,9,' })).toEqual(expected);
    expect(await entries({ 'changeovers P2.csv': 'min,red,blue\nred,,5\nblue,9,' })).toEqual(expected);
  });

  it('finds the families in whichever column the changeovers name', async () => {
    const { orders } = await plant({
      'o.csv': ORDERS.replace('Family', 'Colour'),
      'c.csv': 'From,To,Minutes\nred,blue,5',
    });
    expect(orders.map(({ family }) => family)).toEqual(['red', 'blue']);
  });
});

describe('settings', () => {
  const unset = { start: undefined, timeZone: undefined };

  it.each([
    'Name,Value\nStart,22.03.2027 06:00\nTime zone,Asia/Tokyo\nTime unit,hours\nCurrency,JPY',
    'Start,Time zone,Time unit,Currency\n2027-03-21T21:00Z,Asia/Tokyo,h,JPY',
  ])('reads %j', async (text) => {
    const { settings, routing } = await plant({ 'x.csv': text, 'r.csv': 'Product,Machine,Cycle\nCap,P1,2' }, unset);
    expect(settings).toMatchObject({ start: '2027-03-22T06:00', timeZone: 'Asia/Tokyo', currency: 'JPY' });
    expect(routing[0].timePerUnit).toBe(120);
  });

  it('gives way to a choice, and defaults to now', async () => {
    expect((await plant({ 'x.csv': 'Start,2020-01-01' })).settings.start).toBe('2027-03-22T00:00');
    const { settings } = await plant({}, { start: undefined, timeZone: 'UTC' });
    expect(Math.abs(Date.parse(`${settings.start}Z`) - Date.now())).toBeLessThan(300_000);
    expect(await refusal({ 'o.csv': ORDERS }, { start: '03/04/2027' })).toContain('not a clear date');
  });
});
