import { computed } from 'vue';
import type { BookOrder } from '#shared/book/book.ts';
import { statedValue } from '#shared/book/compile-orders.ts';
import { InputError } from '#shared/errors.ts';
import { useScenarioStore } from '#renderer/features/scenarios/scenario-store.ts';
import type { GridColumn } from '#renderer/ui/grid/grid-source.ts';
import * as cell from '../cell-types.ts';
import { tableSource } from '../table-source.ts';

const DECISIONS = ['force', 'forbid'] as const;

const DECISION: cell.CellType<(typeof DECISIONS)[number]> = {
  kind: 'text',
  write: (decision) => decision,
  choices: () => DECISIONS,
  read(text) {
    const fitting = DECISIONS.filter((decision) => decision.startsWith(text.toLowerCase()));
    if (fitting.length !== 1)
      throw new InputError(`"${text}" is no decision. Write force or forbid, or leave it blank.`);
    return fitting[0];
  },
};

/** Of all that holds for an order, what matters most to the next plan. */
function statusOf(order: BookOrder, isPinned: boolean): ReturnType<NonNullable<GridColumn['tag']>> {
  if (order.done) return { text: 'Done' };
  if (order.running) return { text: 'Running', tone: 'success' };
  if (order.decision === 'forbid') return { text: 'Forbidden', tone: 'danger' };
  if (isPinned) return { text: 'Pinned', tone: 'accent' };
  if (order.decision === 'force') return { text: 'Forced', tone: 'accent' };
  if (order.promised) return { text: 'Promised', tone: 'success' };
  return order.required ? { text: 'Required', tone: 'accent' } : undefined;
}

function extraColumn(header: string): GridColumn<BookOrder> {
  const access = {
    get: (order: BookOrder) => order.extra?.find(([name]) => name === header)?.[1],
    set(draft: BookOrder, text: string | undefined) {
      const extra = new Map(draft.extra);
      if (text === undefined) extra.delete(header);
      else extra.set(header, text);
      draft.extra = extra.size > 0 ? [...extra] : undefined;
    },
  };
  const hint = 'From your file. It is kept for the export and plays no part in planning.';
  return cell.columnOf(cell.TEXT, access, { id: `extra ${header}`, title: header, hint });
}

export function ordersSource(noteOf: (order: BookOrder) => string | undefined) {
  const scenario = useScenarioStore();
  const field = cell.fieldsOf<BookOrder>();
  const pinned = computed(() => new Set(scenario.book.machines.flatMap((machine) => machine.pinned ?? [])));
  const extraHeaders = computed<string[]>((before = []) => {
    const headers = new Set(before);
    for (const { extra = [] } of scenario.book.orders) for (const [header] of extra) headers.add(header);
    return headers.size === before.length ? before : [...headers];
  });

  function columns(): GridColumn<BookOrder>[] {
    const { settings } = scenario;
    const money = cell.money(settings);
    const moment = cell.moment(settings);
    const period = settings.clock === 'calendar' ? 'day' : (settings.timeUnit ?? 'time unit');
    const lateCostUnit = period === 'time unit' ? money.unit : money.unit ? `${money.unit}/${period}` : `per ${period}`;
    const products = () => [...scenario.book.routing, ...scenario.book.orders].map(({ product }) => product);
    return [
      field('id', 'Order', cell.TEXT, { tag: (order) => statusOf(order, pinned.value.has(order.id)) }),
      field(
        'customer',
        'Customer',
        cell.suggested(() => scenario.book.orders.map(({ customer }) => customer)),
      ),
      field('product', 'Product', cell.suggested(products), {
        hint: 'Its routing says which machines can make the order, and how long they take.',
      }),
      field('quantity', 'Quantity', cell.QUANTITY, { hint: 'The number of units. Blank counts as 1.' }),
      field('revenue', 'Revenue', money, {
        hint: 'What the whole order brings in. Blank: unit price × quantity, or else the assumption in Settings.',
        value: statedValue,
        fallback(order) {
          const value = statedValue(order);
          return value === undefined ? 'assumed' : money.show?.(value);
        },
      }),
      field('unitPrice', 'Unit price', money, { hint: 'Counts where Revenue is blank.' }),
      field('due', 'Due', moment, { hint: 'The order may end later, at its late cost. A date alone means its end.' }),
      field(
        'lateCost',
        'Late cost',
        { ...cell.notNegative(money), unit: lateCostUnit },
        {
          hint: `For each ${period} late, pro rata. Blank: the assumption in Settings.`,
          fallback: (order) => (order.due === undefined ? undefined : 'assumed'),
        },
      ),
      field('release', 'Release', moment, { hint: 'Work cannot start earlier, as when material arrives then.' }),
      field('deadline', 'Deadline', moment, { hint: 'The order must end by then, or be rejected.' }),
      field(
        'family',
        'Family',
        cell.family(() => scenario.book),
        {
          hint: 'Going from one family to another takes a changeover: see Calendar.',
        },
      ),
      field('required', 'Required', cell.TICK, { hint: 'Accepted in every plan, even at a loss.' }),
      field('decision', 'Decision', DECISION, {
        hint: 'Yours, and kept through imports: force takes the order in every plan, forbid in none.',
      }),
      field('promised', 'Promised', cell.TICK, { hint: 'Accepted in the released plan, so later plans keep it.' }),
      field('done', 'Done', cell.TICK, { hint: 'Finished, and left out of planning.' }),
      ...extraHeaders.value.map(extraColumn),
    ];
  }

  return tableSource('orders', { label: 'Orders', columns, noteOf, needs: { 'an id': ({ id }) => !!id } });
}
