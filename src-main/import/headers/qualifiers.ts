import { TIME_UNITS, type TimeUnit } from '#shared/planning/problem.ts';
import { fold, kindsOfKey, type WordKind } from './vocabulary.ts';

/** A header cut into words. Each East Asian character is a word, since nothing shows where those end. */
export interface Token {
  key: string;
  bracketed: boolean;
}

/** What the words around a header's term say: `(min)`, `per 100 pcs`, `EUR`, `no.` */
export interface Qualifiers {
  unit?: TimeUnit;
  perUnit?: TimeUnit;
  /** Weeks, shifts and the like. */
  otherUnit?: boolean;
  week?: boolean;
  piece?: boolean;
  perPiece?: boolean;
  money?: boolean;
  percent?: boolean;
  late?: boolean;
  id?: boolean;
  name?: boolean;
  /** What a cell must be multiplied by: 1,000 for `k€`, 0.01 for `per 100`. */
  scale: number;
  /** Some words in brackets meant nothing to us. */
  remark?: boolean;
}

const TOKEN =
  /[()[\]{}【】]|[/%#]|\p{Sc}|\d+|[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}ー]|(?:(?![\u3000-\ud7ff])\p{L})+/gu;

export function tokensOf(header: string): Token[] {
  const spaced = header.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2').replace(/(\p{Lu}{2})(\p{Lu}\p{Ll}{2})/gu, '$1 $2');
  const tokens: Token[] = [];
  let bracketed = false;
  for (const [key] of fold(spaced)
    .replace(/(\d)[,.' ](?=000)/g, '$1')
    .matchAll(TOKEN)) {
    if ('([{【)]}】'.includes(key)) bracketed = '([{【'.includes(key);
    else tokens.push({ key, bracketed });
  }
  return tokens;
}

type Kind = WordKind | 'percent' | 'number';
const SIGNS = new Map<string, Kind>([
  ['/', 'per'],
  ['%', 'percent'],
  ['#', 'id'],
]);
const LONGEST_WORD = 4;
const QUALIFYING: Kind[] = [
  ...TIME_UNITS,
  ...(['hourOrTime', 'otherUnit', 'per', 'perAfter', 'piece', 'measure', 'id', 'name', 'filler'] as const),
  ...(['thousand', 'tenThousand', 'currency', 'late', 'week'] as const),
];

function kindsOf(key: string): ReadonlySet<Kind> | undefined {
  const kinds: ReadonlySet<Kind> | undefined = kindsOfKey(key);
  if (kinds && QUALIFYING.some((kind) => kinds.has(kind))) return kinds;
  const sign = SIGNS.get(key) ?? (/^\p{Sc}$/u.test(key) ? 'currency' : /^10*$/.test(key) ? 'number' : undefined);
  if (sign) return new Set([sign]);
  return key[0] === 'k' && kindsOfKey(key.slice(1))?.has('currency') ? new Set(['thousand']) : undefined;
}

interface Word extends Token {
  kinds: ReadonlySet<Kind>;
}

/** Joins tokens into the longest known words. */
function wordsOf(tokens: Token[]): Word[] {
  const words: Word[] = [];
  for (let at = 0; at < tokens.length;) {
    const { key: first, bracketed } = tokens[at];
    let length = first < '\u3000' ? 1 : Math.min(LONGEST_WORD, tokens.length - at);
    const keyOfLength = () =>
      tokens
        .slice(at, at + length)
        .map(({ key }) => key)
        .join('');
    while (length > 1 && !kindsOf(keyOfLength())) length--;
    words.push({ key: keyOfLength(), bracketed, kinds: kindsOf(keyOfLength()) ?? new Set() });
    at += length;
  }
  return words;
}

/** Undefined where a word outside brackets is no qualifier: `resin quantity` is not a quantity. */
export function readQualifiers(tokens: Token[]): Qualifiers | undefined {
  const found: Qualifiers = { scale: 1 };
  const words = wordsOf(tokens);
  let afterPer = false;
  for (const [at, { key, kinds, bracketed }] of words.entries()) {
    const per: boolean = afterPer || Boolean(words[at + 1]?.kinds.has('perAfter'));
    const isLast = at === words.length - 1;
    // `d'achat` and `de` are fillers, `(d)` and `/d` are days.
    const isFiller = kinds.has('filler') && !per && !(isLast && kinds.has('day'));
    const unit = kinds.has('hourOrTime') && (bracketed || per) ? 'hour' : TIME_UNITS.find((name) => kinds.has(name));
    afterPer = false;
    if (isFiller || kinds.has('perAfter')) afterPer = per;
    else if (unit) found[per ? 'perUnit' : 'unit'] = unit;
    else if (kinds.has('week')) found.otherUnit = found.week = true;
    else if (kinds.has('otherUnit')) found.otherUnit = true;
    else if (kinds.has('per') && !(isLast && kinds.has('piece'))) afterPer = true;
    else if (kinds.has('number') || kinds.has('thousand') || kinds.has('tenThousand')) {
      const size = kinds.has('number') ? Number(key) : kinds.has('thousand') ? 1000 : 10_000;
      const isPer: boolean = per || Boolean(words[at + 2]?.kinds.has('perAfter'));
      // `M10 time` is a machine's time, not tens of minutes.
      if (kinds.has('number') && !isPer && !bracketed) return undefined;
      found.scale = isPer ? found.scale / size : found.scale * size;
      found.perPiece ||= isPer && size > 1;
      afterPer = isPer;
    } else if (kinds.has('piece') || kinds.has('measure')) found[per || kinds.has('per') ? 'perPiece' : 'piece'] = true;
    else if (kinds.has('currency')) found.money = true;
    else if (kinds.has('percent')) found.percent = true;
    else if (kinds.has('late')) found.late = true;
    else if (kinds.has('id')) found.id = true;
    else if (kinds.has('name')) found.name = true;
    else if (bracketed) found.remark = true;
    else return undefined;
  }
  return afterPer && !words.at(-1)?.bracketed && !found.perPiece && !found.perUnit ? undefined : found;
}
