import type { DecimalMark } from '#shared/import/choices.ts';
import { isWord } from '../headers/vocabulary.ts';

/** What a text means under each decimal mark; NaN where it is no number under that mark. */
export type Readings = Record<DecimalMark, number>;

const NO_NUMBER: Readings = { point: NaN, comma: NaN };
const LONGEST_NUMBER = 60;

/** Groups of three, or of two and a last three as in India. A number with groups never starts with 0. */
const digitsWith = (group: string, mark: string) =>
  new RegExp(
    `^(?:\\d+|[1-9]\\d{0,2}(?:[${group} ']\\d{3})+|[1-9]\\d?(?:[${group}]\\d\\d)+[${group}]\\d{3}|(?=[${mark}]\\d))` +
      `(?:[${mark}]\\d*)?(?:e[+-]?\\d+)?$`,
    'i',
  );
const WITH_POINT = digitsWith(',', '.');
const WITH_COMMA = digitsWith('.', ',');

const PARTS =
  /^([+-]?) ?([^\d+-]*?) ?([+-]?)((?:\d|[.,]\d)(?:[\d.,' ]*\d)?(?:e[+-]?\d+)?)(?:[.,]-{0,2})? ?(-?) ?(\D*)$/i;

export function isCurrency(text: string): boolean {
  return /^[A-Z]{0,3}\p{Sc}$|^\\$/u.test(text) || isWord('currency', text);
}

const isMeasure = (text: string) => isWord('piece', text) || isWord('measure', text);

function splitNumber(text: string) {
  if (text.length > LONGEST_NUMBER || !/[\d０-９]/.test(text)) return undefined;
  const plain = text.normalize('NFKC').replace(/[−–]/g, '-').replace(/[’`]/g, "'").replace(/\s+/g, ' ');
  const inBrackets = /^([^\d(]*)\((.*)\)$/.exec(plain);
  const match = PARTS.exec(inBrackets ? inBrackets[1] + inBrackets[2] : plain);
  if (!match) return undefined;
  const [, sign, before, innerSign, digits, trailingSign, after] = match;
  const signs = sign + innerSign + trailingSign + (inBrackets ? '-' : '');
  return signs.length > 1 ? undefined : { negative: signs === '-', before, digits, after };
}

/** Reads `1.200,50 €`, `$1,200.50`, `1 200 pcs`, `(5)` and `5-`. */
export function readNumber(text: string): Readings {
  if (/^\d{1,15}$/.test(text)) return { point: Number(text), comma: Number(text) };
  if (/^\d{1,15}\.\d\d?$/.test(text)) return { point: Number(text), comma: NaN };
  if (/^\d{1,15},\d\d?$/.test(text)) return { point: NaN, comma: Number(text.replace(',', '.')) };
  const parts = splitNumber(text);
  if (!parts) return NO_NUMBER;
  const { negative, before, digits, after } = parts;
  if ((before && !isCurrency(before)) || (after && !isCurrency(after) && !isMeasure(after))) return NO_NUMBER;
  const signed = (number: string) => (negative ? 0 - Number(number) : Number(number));
  return {
    point: WITH_POINT.test(digits) ? signed(digits.replace(/[, ']/g, '')) : NaN,
    comma: WITH_COMMA.test(digits) ? signed(digits.replace(/[. ']/g, '').replace(',', '.')) : NaN,
  };
}

export const isReadable = ({ point, comma }: Readings) => !Number.isNaN(point) || !Number.isNaN(comma);

export function currencyIn(text: string): string | undefined {
  const parts = splitNumber(text);
  return [parts?.before, parts?.after].find((word) => word && isCurrency(word));
}
