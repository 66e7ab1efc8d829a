import { describe, expect, it } from 'vitest';
import { imported, ORDERS, plant, refusal, ROUTING, times, TIMES, timesOf, workbook } from './support.ts';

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

  it('leaves out group captions, a count and a signature line', async () => {
    const [header, first, second] = ORDERS.split('\n');
    const rows = [header, 'Customer:,Acme', first, second, '2 orders,,110', '', 'Printed by,Jo,,2027-03-21'];
    expect(timesOf((await plant({ 'o.csv': rows.join('\n') })).problem)).toEqual(TIMES);
  });

  it('reads a ditto mark as the cell above', async () => {
    const { problem } = await plant({ 'r.csv': `${ROUTING}〃,P3,3\n` });
    expect(timesOf(problem).B).toEqual({ P2: 20, P3: 30 });
  });

  it('gives the unit of a group to the columns below it', async () => {
    const { problem } = await plant({ 'r.csv': 'Product,Machine,Times (min),\n,,Setup,Per unit\nCap,P1,10,0.5' });
    expect(timesOf(problem).A).toEqual({ P1: 60 });
  });
});
