import { isWord } from '../headers/vocabulary.ts';

export const isDash = (text: string) => /^[-–—―−ー－/]{1,3}$/.test(text);

/** What people and programs write for "no number" or "no date": `-`, `n/a`, `NULL`, `00.00.0000`. */
export function isNothing(text: string): boolean {
  if (text === '' || isDash(text)) return true;
  if (text[0] > '0' && text[0] <= '9') return false;
  return /^(?:0{8}|0+[-./]0+[-./]0+(?: [0:]+)?)$/.test(text) || (text[0] !== '#' && isWord('none', text));
}

/** A formula's error, as a text export holds it: `#N/A`, `#DIV/0!`, `#WERT!`, `Err:502`. */
export function isErrorText(text: string): boolean {
  if (text[0] !== '#') return text[0] === 'E' && /^Err:\d{3}$/.test(text);
  return /^#(?:N\/[AD]|NV|#{2,}|[¡¿]?[\p{Lu}/0]{3,}[!?])$/u.test(text);
}
