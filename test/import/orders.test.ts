import { describe, expect, it } from 'vitest';
import { imported, ORDERS, plant, refusal, times, timesOf, workbook } from './support.ts';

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

  it.each([
    'Time (h),P1,P2\nA,9,2,x,x\nB,9,3,,x',
    'Time (h),P1,P2\nA,9,2,1,1\nB,9,3,0,1',
    'Machine,Alt. machine,Time (h)\nA,9,P1,P2,2\nB,9,P2,,3',
    'Machine 1,Machine 2,Time (h)\nA,9,P1,P2,2\nB,9,P2,-,3',
    'Machine 1,Time 1 (h),Machine 2,Time 2 (h)\nA,9,P1,2,P2,2\nB,9,P2,3,,',
    'Time [h] (P1),Time [h] (P2)\nA,9,2,2\nB,9,,3',
  ])('reads the machines in %j, and again from the remembered mapping', async (text) => {
    const files = { 'o.csv': `Order,Revenue,${text}` };
    const { problem, sheets } = await imported(files);
    expect(timesOf(problem)).toEqual({ A: { P1: 2, P2: 2 }, B: { P2: 3 } });
    expect(await times(files, { remembered: [sheets[0].mapping] })).toEqual(timesOf(problem));
  });

  it('reads a column that names only a machine and a currency as its cost', async () => {
    const { problem } = await imported({ 'o.csv': 'Order,Revenue,P1 (h),P1 (€)\nA,9,2,5' });
    expect(problem.orders[0].options).toEqual([{ machine: 'P1', time: 2, cost: 5 }]);
  });

  it('reads any as the machines of the Machines table', async () => {
    const files = { 'o.csv': 'Order,Revenue,Machine,Time (h)\nA,9,any,2' };
    expect(await refusal(files)).toContain('"any" names no machine');
    expect(await times({ ...files, 'machines.csv': 'Machine\nP1\nP2' })).toEqual({ A: { P1: 2, P2: 2 } });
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

  it.each([
    ['Sr No,Order,Qty\n1,A1,1\n2,A2,1', ['A1', 'A2']],
    ['Sales Order,Sales Order Item,Order,Qty\n,0,71,1\n5,10,72,1', ['71', '72']],
    ['id,name,Qty,Due\n__export__.o_1,S01,1,2\n__export__.o_2,S02,1,2', ['S01', 'S02']],
    ['Work Order,Manufacturing Order,Qty\nMould,MO1,1\nMould,MO2,1', ['MO1', 'MO2']],
    ['ID,Sales Order,Item,Qty\nWO-1,SO-1,Cap,1\nWO-2,,Cap,1\nWO-3,,Cap,1', ['WO-1', 'WO-2', 'WO-3']],
    ['Order,Customer PO,Qty\nA,P1,1\nB,P2,1', ['A', 'B']],
  ])('finds the ids in %j', async (text, ids) => {
    expect((await imported({ 'o.csv': text })).orders.map(({ id }) => id)).toEqual(ids);
  });

  it.each(['Rate', 'price_unit', 'Unit Price Excl. VAT'])('reads %s as the price', async (header) => {
    expect((await imported({ 'o.csv': `Order,Qty,${header}\nA,4,2.5` })).problem.orders[0].revenue).toBe(10);
  });

  it('lets a chosen price beat a recognised total', async () => {
    const columns = [{ header: 'Z', field: 'unitPrice' }];
    const { problem } = await imported({ 'o.csv': 'Order,Qty,Total,Z\nA,4,99,2.5' }, { columns });
    expect(problem.orders[0].revenue).toBe(10);
  });

  it('takes a lone deadline for the due date only beside a late cost, and says which', async () => {
    const soft = await imported({ 'o.csv': 'Order,Deadline,Penalty\nA,2027-03-24,5' });
    expect(soft.orders).toEqual([{ key: 1, id: 'A', due: '2027-03-24', lateCost: 5 }]);
    const hard = await imported({ 'o.csv': 'Order,Deadline\nA,2027-03-24' });
    expect(hard.orders).toEqual([{ key: 1, id: 'A', deadline: '2027-03-24' }]);
    expect(hard.said).toContain('no order may end after its "Deadline"');
  });

  it('does not take a stock list for more orders, nor a list of leave for downtime', async () => {
    const { orders, downtime, said } = await plant({
      'more.xlsx': workbook({
        Stock: [
          ['Item', 'Name', 'Quantity', 'Value'],
          ['Cap', 'Screw cap', 13, 100],
        ],
        Leave: [
          ['Employee', 'From', 'To'],
          ['Jo', '2027-03-23', '2027-03-26'],
        ],
      }),
    });
    expect([orders.length, downtime.length]).toEqual([2, 0]);
    expect(said).toMatch(/Stock was left out[^]*Leave was left out/);
  });
});
