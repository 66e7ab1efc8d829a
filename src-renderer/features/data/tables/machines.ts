import { computed } from 'vue';
import type { BookMachine } from '#shared/book/book.ts';
import { useScenarioStore } from '#renderer/features/scenarios/scenario-store.ts';
import * as cell from '../cell-types.ts';
import { tableSource } from '../table-source.ts';

export function machinesSource() {
  const scenario = useScenarioStore();
  const field = cell.fieldsOf<BookMachine>();
  const routed = computed(() => new Set(scenario.book.routing.map(({ machine }) => machine)));
  const order = cell.reference(() => scenario.book.orders, 'order');
  const orderList: cell.CellType<string[]> = {
    kind: 'text',
    write: (ids) => ids.join('; '),
    read: (text) => [...new Set(text.split(';').flatMap((id) => (id.trim() && order.read(id.trim())) || []))],
  };

  return tableSource('machines', {
    label: 'Machines',
    needs: { 'a name': ({ id }) => !!id },
    noteOf: ({ id }) => (routed.value.has(id) ? undefined : 'It can make nothing yet. Give it times under Routing.'),
    columns: () => [
      field('id', 'Machine', cell.TEXT, { hint: 'A new name carries over to routing, shifts and every other table.' }),
      field('costPerHour', 'Cost per hour', cell.money(scenario.settings), {
        hint: 'Charged for the time that an order runs, unless its routing has a rate of its own.',
      }),
      field('availableFrom', 'Available from', cell.moment(scenario.settings), {
        hint: 'It takes no work before then.',
        fallback: () => 'the start',
      }),
      field(
        'initialFamily',
        'Set up for family',
        cell.family(() => scenario.book),
        {
          hint: 'The family that it is ready for at the start, which decides its first changeover.',
        },
      ),
      field('pinned', 'Pinned orders', orderList, {
        hint: 'Every plan starts this machine with these orders, in this order. Put ; between them.',
      }),
    ],
  });
}
