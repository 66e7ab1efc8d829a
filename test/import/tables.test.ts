import { describe, expect, it } from 'vitest';
import { formatted, imported, refusal, ROUTING, timesOf, workbook } from './support.ts';

const ORDERS = 'Order,Product,Quantity,Due,Family\nA,Cap,100,2027-03-24,red\nB,Lid,10,2027-03-25,blue\n';
const TIMES = { A: { P1: 50 }, B: { P2: 20 } };
const plant = (files, choices) => imported({ 'o.csv': ORDERS, 'r.csv': ROUTING, ...files }, choices);
const times = async (files, choices) => timesOf((await imported(files, choices)).problem);

describe('orders and routing in one table', () => {
  it.each([
    ['Order,Value,Machine,Time\nA,9,M1,3\nA,9,M2,4\nB,8,M2,5', 'a row per order and machine'],
    ['Order,Value,Machine,Time\nA,9,M1,3\n,,M2,4\nB,8,M2,5', 'further machines on rows with no id'],
    ['Order,Value,M1 time,M2 time\nA,9,3,4\nB,8,-,5', 'a column per machine'],
    ['job,revenue,time_M1,time_M2\nA,9,3,4\nB,8,,5', 'the machine last'],
    ['Order,Value,M1,M2\nA,9,3,4\nB,8,,5', 'bare machine names'],
    ['Order,Value,Time,\n,,M1,M2\nA,9,3,4\nB,8,,5', 'a group over the machines'],
    ['Order,Value,M1,,M2,\n,,Time,Cost,Time,Cost\nA,9,3,1,4,1\nB,8,,,5,1', 'machines over time and cost'],
    ['Order,Machine,Time\nA,M1,3\nA,M2,4\nB,M2,5', 'nothing but routing'],
  ])('reads %j: %s', async (text) =>
    expect(await times({ 'o.csv': text })).toEqual({ A: { M1: 3, M2: 4 }, B: { M2: 5 } }),
  );

  it('reads machines named by words or letters, but not a lead time', async () => {
    expect(await times({ 'o.csv': 'Order,Value,Lead time,Big lathe time,Mill time\nA,9,7,3,4' })).toEqual({
      A: { 'Big lathe': 3, Mill: 4 },
    });
    expect(await times({ 'o.csv': 'Order,Value,A time,D time,Press H time\nX,9,3,4,5' })).toEqual({
      X: { A: 3, D: 4, 'Press H': 5 },
    });
  });

  it.each(['"M1, M2"', 'M1;M2', 'M1/M2', 'M1 M2', 'M1|M2', `"['M1', 'M2']"`])(
    'reads the list %s with one time',
    async (list) => {
      expect(await times({ 'o.csv': `Order,Value,Machines,Time\nA,9,${list},3\nB,9,Press 1/2,4` })).toEqual({
        A: { M1: 3, M2: 3 },
        B: { 'Press 1/2': 4 },
      });
    },
  );

  it('takes columns mapped to one field as a machine each', async () => {
    const columns = ['Anna', 'Berta'].map((header) => ({ header, field: 'timePerUnit', unit: 'minute' }));
    const files = { 'o.csv': ORDERS, 'r.csv': 'Product,Anna,Berta\nCap,1,2\nLid,,3' };
    expect(await refusal(files)).toContain('r.csv');
    expect(await times(files, { columns })).toEqual({ A: { Anna: 100, Berta: 200 }, B: { Berta: 30 } });
  });

  it('joins a sheet of times and a sheet of costs', async () => {
    const matrix = (...cells) => [
      ['Order', 'M1', 'M2'],
      ['A', ...cells],
    ];
    const { problem } = await imported({
      'b.xlsx': workbook({
        Orders: [
          ['Order', 'Revenue'],
          ['A', 9],
        ],
        Times: matrix(3, 4),
        Costs: matrix(1, 2),
      }),
    });
    expect(problem.orders[0].options).toEqual([
      { machine: 'M1', time: 3, cost: 1 },
      { machine: 'M2', time: 4, cost: 2 },
    ]);
  });
});

describe('orders', () => {
  it('names an order by its line, and refuses one id on two orders with that hint', async () => {
    const text = (header) => `Order,${header},Qty\nA,10,5\nA,20,5\n`;
    expect((await imported({ 'o.csv': text('Pos') })).orders.map(({ id }) => id)).toEqual(['A/10', 'A/20']);
    expect(await refusal({ 'o.csv': text('Zl') })).toMatch(/row 3, Order: the id "A" is repeated.*row 2.*line/);
  });

  it('joins tables end to end, and reads an order that two of them list once', async () => {
    const { orders, said } = await plant({ 'more.csv': 'Qty,Job,Part\n10,B,Lid\n5,C,Cap' });
    expect(orders.map(({ id }) => id)).toEqual(['A', 'B', 'C']);
    expect(said).toContain('listed twice were read once: B');
  });

  it('joins a date column and a time column', async () => {
    const { orders } = await imported({ 'o.csv': 'Order,Due date,Due time\nA,2027-03-24,14:00\nB,2027-03-25,' });
    expect(orders).toEqual([
      { key: 1, id: 'A', due: '2027-03-24T14:00' },
      { key: 2, id: 'B', due: '2027-03-25' },
    ]);
  });

  it('takes a row that only lacks its id for a bad row, not for a further line', async () => {
    expect(await refusal({ 'o.csv': `${ORDERS},Cap,7,2027-03-26,red\n` })).toContain('row 4, Order: the cell is blank');
  });
});

describe('routing', () => {
  it('adds up setup, time and time per unit, and the three costs', async () => {
    const { problem } = await plant({
      'r.csv': 'Product,Machine,Setup (min),Time (h),Units per hour,Cost,Cost per unit\nCap,P1,30,1,200,5,0.25',
      'm.csv': 'Machine,Hourly rate\nP1,60',
    });
    expect(problem.orders[0].options).toEqual([{ machine: 'P1', time: 30 + 60 + 30, cost: 5 + 25 + 120 }]);
    expect(problem.orders[1].options).toEqual([]);
  });

  it('does not add a total to its own parts, and reads a bare rate as money', async () => {
    const { routing, said } = await plant({ 'r.csv': 'Product,Machine,Cycle (min),Total hours,Rate\nCap,P1,0.5,9,60' });
    expect(routing).toEqual([{ key: 1, product: 'Cap', machine: 'P1', timePerUnit: 0.5, costPerHour: 60 }]);
    expect(said).toContain('not read: "Total hours"');
  });

  it('reads a list of machines that holds only their names and descriptions', async () => {
    const { machines } = await plant({ 'm.csv': 'Machine,Make\nP3,Engel' });
    expect(machines.map(({ id }) => id)).toEqual(['P3', 'P1', 'P2']);
  });

  it('refuses a blank machine, unless nobody ordered the product', async () => {
    expect(await refusal({ 'o.csv': ORDERS, 'r.csv': `${ROUTING}Cap,,1\n` })).toContain(
      'row 4, Machine: the cell is blank',
    );
    expect((await plant({ 'r.csv': `${ROUTING}Tub,,x\n` })).said).toContain('since no order needs it');
  });

  it('matches products that have lost their zeros, and says so', async () => {
    const { problem, said } = await imported({
      'o.csv': 'Order,Product,Qty\nA,450,2',
      'r.csv': 'Product,Machine,Cycle (min)\n0450,P1,3',
    });
    expect(timesOf(problem)).toEqual({ A: { P1: 6 } });
    expect(said).toContain('"450" to "0450"');
  });

  it('reads a product × machine matrix whose title says what it holds', async () => {
    expect(timesOf((await plant({ 'r.csv': 'Cycle times (s),,\nProduct,P1,P2\nCap,30,\nLid,-,120' })).problem)).toEqual(
      TIMES,
    );
  });

  it('warns where rows are steps of a route, or a time may be for one piece', async () => {
    const { said } = await plant({ 'r.csv': 'Product,Operation,Machine,Time (min)\nCap,10,P1,1\nCap,20,P2,1' });
    expect(said).toContain('not as steps');
    expect(said).toContain('map it to timePerUnit');
  });

  it('refuses a machine that would run for free because the Machines table lacks it', async () => {
    expect(await refusal({ 'o.csv': ORDERS, 'r.csv': ROUTING, 'm.csv': 'Machine,Cost per hour\nP1,60' })).toContain(
      '"P2" is not in the Machines table',
    );
    expect((await plant({ 'm.csv': 'Machine,Available from\nP1,2027-03-23' })).machines).toMatchObject([
      { availableFrom: '2027-03-23' },
      { id: 'P2' },
    ]);
  });

  it('can be imported alone into a scenario, and says what it supplied', async () => {
    const { book: into } = await plant();
    expect(await refusal({ 'r.csv': ROUTING })).toContain('no Orders table');
    const { supplied, settings } = await imported(
      { 'r.csv': ROUTING },
      { into, start: undefined, timeZone: undefined },
    );
    expect(supplied).toEqual({ tables: { routing: ['product', 'machine', 'timePerUnit'] }, settings: [] });
    expect(settings).toEqual(into.settings);
  });
});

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

describe('layout', () => {
  it('leaves out titles, subtotals and footnotes, and names them', async () => {
    const { orders, said } = await plant({
      'o.csv':
        'Open orders,,,\nCustomer:,All,,\n\nOrder,Customer,Product,Qty\nA-1,Total SA,Cap,100\n,Total SA Total,,100\nA-2,Acme,Lid,10\n,,,110\n\nPrinted by Kim,,,\n',
    });
    expect(orders.map(({ id }) => id)).toEqual(['A-1', 'A-2']);
    expect(said).toMatch(/left out, in row 6 .*, 8 .*, 10 \("Printed by Kim"\)/);
  });

  it('does not take a row of numbers for a repeat of the date above the header', async () => {
    const { orders } = await imported({ 'o.csv': '19.03.2027,,\nOrder,Qty,Price\n1001,2.5,3.5\n' });
    expect(orders).toMatchObject([{ id: '1001' }]);
  });

  it('passes over a second header in another language', async () => {
    expect(
      await times({ 'o.csv': ORDERS.replace('\n', '\n订单号,物料,数量,交期,产品族\n'), 'r.csv': ROUTING }),
    ).toEqual(TIMES);
  });

  it('reads a row of units below the header', async () => {
    expect(
      timesOf(
        (await plant({ 'r.csv': 'Product,Machine,Cycle time,Cost\n,,s,EUR\nCap,P1,30,1\nLid,P2,120,1' })).problem,
      ),
    ).toEqual(TIMES);
  });

  it('reads tables that share a sheet, one below the other or side by side', async () => {
    const [orders, routing] = [ORDERS, ROUTING].map((text) => text.trim().split('\n'));
    expect(await times({ 'b.csv': `${ORDERS}\nRouting\n${ROUTING}` })).toEqual(TIMES);
    expect(await times({ 'b.csv': orders.map((line, at) => `${line},,${routing[at]}`).join('\n') })).toEqual(TIMES);
  });

  it('spreads a merged cell over its rows', async () => {
    const rows = [
      ['Order', 'Qty', 'Due'],
      ['A', 1, '2027-03-24'],
      ['B', 2],
    ];
    const { orders } = await imported({
      'o.xlsx': workbook({ O: { rows, '!merges': [{ s: { r: 1, c: 2 }, e: { r: 2, c: 2 } }] } }),
    });
    expect(orders.map(({ due }) => due)).toEqual(['2027-03-24', '2027-03-24']);
  });

  it('reads hidden rows and says so, but not a hidden copy of a table', async () => {
    const rows = (id) => [
      ['Order', 'Qty'],
      [`${id}1`, 1],
      [`${id}2`, 2],
    ];
    const book = workbook({ Now: { rows: rows('A'), '!rows': [{}, {}, { hidden: true }] }, Old: rows('B') }, 'xlsx', {
      Sheets: [{}, { Hidden: 1 }],
    });
    const { orders, said } = await imported({ 'o.xlsx': book });
    expect(orders.map(({ id }) => id)).toEqual(['A1', 'A2']);
    expect(said).toMatch(/sheet Old was left out: it is hidden[^]*1 hidden row read like the others: row 3/);
  });

  it('refuses a row that an unquoted separator has shifted', async () => {
    expect(await refusal({ 'o.csv': 'Order,Qty,Price\nA,1,200,5\nB,7,5\nC,7,5\n' })).toContain(
      'row 2: it has 4 cells, but the header has 3',
    );
  });
});
