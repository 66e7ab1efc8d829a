import { describe, expect, it } from 'vitest';
import { column, formatted, imported, read, refusal, timesOf, workbook } from './support.ts';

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

  it('reads a column of 00:00:00 as bare dates, and any other midnight as written', async () => {
    const dues = (...cells) => column('Due', cells, 'due');
    expect(await dues('2027-03-24 00:00:00', '3/25/2027 12:00:00 AM')).toEqual(['2027-03-24', '2027-03-25']);
    expect(await dues('2027-03-24 00:00:00', '2027-03-25 08:00:00')).toEqual(['2027-03-24T00:00', '2027-03-25T08:00']);
    expect(await dues('2027-03-24 00:00')).toEqual(['2027-03-24T00:00']);
  });

  it('warns where plain numbers look like dates', async () => {
    expect((await imported({ 'o.csv': 'Order,Due\nA,240327' })).said).toContain('plain numbers, not dates');
    expect((await imported({ 'o.csv': 'Order,Due\nA,2403' })).said).not.toContain('plain numbers');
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
