import { listNames } from '#shared/collections.ts';

/** Beyond this, sums lose whole units. */
export const LARGEST_NUMBER = 1e15;

/** A user's text for a message: quoted, short and on one line. */
export function quote(text: string): string {
  return `"${(text.length > 60 ? `${text.slice(0, 60)}…` : text).replace(/\p{Cc}+/gu, ' ')}"`;
}

export const formatCount = (count: number) => count.toLocaleString('en');

export const counted = (count: number, noun: string) => `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;

/** `a, b, c and 4 more` */
export const someOf = (items: readonly (string | number)[], most = 8) => listNames(items.map(String), most);
