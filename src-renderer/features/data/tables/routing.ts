import type { RoutingRow } from '#shared/book/book.ts';
import { useScenarioStore } from '#renderer/features/scenarios/scenario-store.ts';
import * as cell from '../cell-types.ts';
import { tableSource } from '../table-source.ts';
import { hasNoTime, MEASURE_NAMES, MEASURES } from './routing-measures.ts';

export function routingSource() {
  const scenario = useScenarioStore();
  const field = cell.fieldsOf<RoutingRow>();
  const products = () => [...scenario.book.orders, ...scenario.book.routing].map(({ product }) => product);

  return tableSource('routing', {
    label: 'Routing rows',
    needs: {
      'a product or an order': ({ product, order }) => product !== undefined || order !== undefined,
      'a machine': ({ machine }) => !!machine,
    },
    noteOf: (row) => (hasNoTime(row) ? 'It has no time, so its orders would take none.' : undefined),
    columns: () => [
      field('product', 'Product', cell.suggested(products), { hint: 'The row holds for every order of this product.' }),
      field(
        'order',
        'Order',
        cell.reference(() => scenario.book.orders, 'order'),
        {
          hint: 'For one order only. An order with rows of its own ignores its product’s.',
        },
      ),
      field(
        'machine',
        'Machine',
        cell.reference(() => scenario.book.machines, 'machine'),
      ),
      ...MEASURE_NAMES.map((name) => {
        const { title, type, hint } = MEASURES[name];
        return field(name, title, type(scenario.settings), { hint });
      }),
    ],
  });
}
