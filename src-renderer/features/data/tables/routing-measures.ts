import type { BookSettings, RoutingRow } from '#shared/book/book.ts';
import { duration, money } from '../cell-types.ts';

/** The numbers of a routing row: columns of the rows view, and what the matrix can show. */
export const MEASURES = {
  timePerUnit: { title: 'Time per unit', type: duration, hint: 'Multiplied by the order’s quantity.' },
  time: { title: 'Time per order', type: duration, hint: 'Taken once, whatever the quantity.' },
  setup: { title: 'Setup', type: duration, hint: 'Taken before every order, whatever ran before it.' },
  costPerUnit: { title: 'Cost per unit', type: money, hint: 'Multiplied by the order’s quantity.' },
  cost: { title: 'Cost per order', type: money, hint: 'Charged once, whatever the quantity.' },
  costPerHour: { title: 'Cost per hour', type: money, hint: 'In place of the machine’s own rate.' },
} satisfies Record<string, { title: string; type(settings: BookSettings): unknown; hint: string }>;

export const hasNoTime = ({ setup, time, timePerUnit }: RoutingRow) => (setup ?? time ?? timePerUnit) === undefined;

export type Measure = keyof typeof MEASURES;
export const MEASURE_NAMES = Object.keys(MEASURES) as Measure[];
