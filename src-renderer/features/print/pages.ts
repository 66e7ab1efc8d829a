import { clockOf } from '#shared/book/clock.ts';
import { DAY_MS, midnightOf } from '#shared/book/zone.ts';
import type { TimeAxis } from '#shared/planning/problem.ts';

export interface Stretch {
  from: number;
  to: number;
}

/** How much time a page of the Gantt shows: so many days, or one of so many equal parts of the plan. */
export interface Paging {
  value: string;
  label: string;
  stretches: Stretch[];
}

/** By their names in CSS, with their longer side in millimetres. */
export const PAPERS = { A4: 297, A3: 420, Letter: 279.4 };
export type Paper = keyof typeof PAPERS;

const LETTER_COUNTRIES = /^(US|CA|MX|PH|CL|CO|VE|CR|GT|PA|DO|PR|SV)$/;

export const usualPaper = (locale: string): Paper =>
  LETTER_COUNTRIES.test(new Intl.Locale(locale).maximize().region ?? '') ? 'Letter' : 'A4';

const MOST_STRETCHES = 40;
const ROOM_AFTER_FINISH = 1.01;

function inDays(axis: TimeAxis, finish: number, days: number): Stretch[] {
  const clock = clockOf(axis);
  if (!clock) return [];
  const edge = (page: number) => Math.max(0, clock.timeAtWall(midnightOf(clock.wallOf(0)) + page * days * DAY_MS));
  const stretches: Stretch[] = [];
  for (let page = 0; edge(page) < finish && page <= MOST_STRETCHES; page++) {
    stretches.push({ from: edge(page), to: edge(page + 1) });
  }
  return stretches;
}

function inParts(finish: number, count: number): Stretch[] {
  const length = ((finish || 1) * ROOM_AFTER_FINISH) / count;
  return Array.from({ length: count }, (_, part) => ({ from: part * length, to: (part + 1) * length }));
}

export function pagingsOf(axis: TimeAxis, finish: number): Paging[] {
  const split = clockOf(axis)
    ? Object.entries({ 'Four weeks': 28, 'A week': 7, 'Three days': 3, 'A day': 1 }).map(([name, days]) => ({
        label: `${name} on each page`,
        stretches: inDays(axis, finish, days),
      }))
    : [2, 4, 10].map((count) => ({ label: `Across ${count} pages`, stretches: inParts(finish, count) }));
  return [
    { label: 'The whole plan across one page', stretches: inParts(finish, 1) },
    ...split.filter(({ stretches }) => stretches.length > 1 && stretches.length <= MOST_STRETCHES),
  ].map((paging) => ({ ...paging, value: paging.label }));
}

/** As few pages as hold all rows, about equally full. */
export function rowsByPage<T>(rows: T[], mostPerPage: number): T[][] {
  const pages = Math.ceil(rows.length / mostPerPage);
  const size = Math.ceil(rows.length / pages);
  return Array.from({ length: pages }, (_, page) => rows.slice(page * size, (page + 1) * size));
}
