import { groupBy } from '#shared/collections.ts';
import { fold } from '../headers/vocabulary.ts';

/** What is left of a code after a spreadsheet has had it, or inside Odoo's `[0450] Cap`. */
export function looseName(product: string): string {
  const code = /^\[([^\]]+)\]/.exec(product)?.[1] ?? product;
  return fold(code)
    .replace(/^0+(?=\d+$)/, '')
    .replace(/^(\d+)\.0$/, '$1');
}

/**
 * The routing's name for each ordered product that it spells another way. Only where there is no doubt: one such name,
 * which no order uses as it stands.
 */
export function respellings(ordered: Set<string>, routed: Set<string>): Map<string, string> {
  const unrouted = [...ordered].filter((product) => !routed.has(product));
  if (unrouted.length === 0) return new Map();
  const alike = groupBy(routed, looseName);
  const rivals = groupBy(unrouted, looseName);
  return new Map(
    unrouted.flatMap((product) => {
      const names = alike.get(looseName(product)) ?? [];
      const isClear = names.length === 1 && !ordered.has(names[0]) && rivals.get(looseName(product))?.length === 1;
      return isClear ? [[product, names[0]]] : [];
    }),
  );
}
