import chardet from 'chardet';
import iconv from 'iconv-lite';
import { InputError } from '#shared/errors.ts';
import { meaningsOf } from '../headers/meanings.ts';
import { quote } from '../text.ts';

const SAMPLE_BYTES = 2 ** 16;
const NON_ASCII = /[^\0-\x7f]/g;

const within = (value: number, from: number, to: number) => from <= value && value <= to;

/** Whether two bytes are among the everyday characters of an East Asian code page. The narrowest comes first. */
const IS_EVERYDAY = new Map<string, (lead: number, trail: number) => boolean>([
  ['euc-kr', (lead, trail) => trail > 0xa0 && (within(lead, 0xb0, 0xc8) || within(lead, 0xa1, 0xa3))],
  ['gb18030', (lead, trail) => trail > 0xa0 && (within(lead, 0xb0, 0xd7) || within(lead, 0xa1, 0xa3))],
  ['big5', (lead) => within(lead, 0xa1, 0xc6)],
  ['shift_jis', (lead) => within(lead, 0x81, 0x83) || within(lead, 0x88, 0x98)],
  ['euc-jp', (lead, trail) => trail > 0xa0 && (within(lead, 0xb0, 0xcf) || within(lead, 0xa1, 0xa5))],
]);
const LATIN = ['windows-1252', 'windows-1250', 'cp850', 'macintosh'];

/** Letters and signs as they stand in Latin text: no long runs, no capital after a small letter, no sign inside a word. */
const LIKELY_LATIN =
  /(?<![^\0-\x7f]{3})(?:(?![ƒªºµ])\p{Ll}(?!\p{Lu}\p{Ll})|(?<!\p{Ll})\p{Lu}|[’–\u00a0]|[€£¥°ºªµ²³§®™±×—“”„«»](?![\p{L}]{2})|(?<!\p{L})[“„«°µ])(?![^\0-\x7f]{3})/uy;

function everydayShare(sample: Buffer, isEveryday: (lead: number, trail: number) => boolean): number {
  let [characters, everyday] = [0, 0];
  for (let at = 0; at < sample.length; at++) {
    if (sample[at] < 0x80) continue;
    characters++;
    if (isEveryday(sample[at], sample[++at])) everyday++;
  }
  return everyday / characters;
}

function latinShare(text: string): number {
  const places = Array.from(text.matchAll(NON_ASCII), ({ index }) => index);
  const likely = places.filter((index) => {
    LIKELY_LATIN.lastIndex = index;
    return LIKELY_LATIN.test(text);
  });
  return likely.length / places.length;
}

/** A header is matched by its letters alone, so one with a stray sign in it proves nothing. */
const isEvidence = (word: string) =>
  /[^\0-\x7f]/.test(word) && !/[^\0-\x7f\p{L}\p{Sc}°’№（）／・\s]/u.test(word) && meaningsOf(word).length > 0;

const knownHeaders = (text: string) => text.split(/[,;|\t\r\n<>"]+/, 200).filter(isEvidence).length;

/** Statistical detectors fail on a short table of codes, so known headers decide first, and likely characters next. */
function guessCodePage(bytes: Buffer): { encoding: string; sure: boolean } {
  const first = bytes.findIndex((byte) => byte > 0x7f);
  const start = Math.max(bytes.lastIndexOf('\n', first) + 1, first - 1000);
  const window = bytes.subarray(start, start + SAMPLE_BYTES);
  const sample = window.length < SAMPLE_BYTES ? window : window.subarray(0, window.lastIndexOf('\n') + 1 || undefined);
  const [detected] = chardet
    .analyse(sample)
    .filter(({ name }) => /^(windows|KOI)/.test(name) || /8859-[5-8]/.test(name));
  const candidates = [...LATIN, ...IS_EVERYDAY.keys()].map((encoding) => {
    const text = iconv.decode(sample, encoding);
    const isEveryday = IS_EVERYDAY.get(encoding);
    const share = isEveryday ? everydayShare(sample, isEveryday) : latinShare(text);
    const isSound = !/[\ufffd\p{Co}]/u.test(text);
    return { encoding, headers: knownHeaders(text), share: isSound ? share : 0 };
  });
  const [best] = candidates.sort((a, b) => b.headers - a.headers || b.share - a.share);
  if (best.headers > 0 || best.share >= 0.7) return { encoding: best.encoding, sure: best.headers > 0 };
  return { encoding: detected && iconv.encodingExists(detected.name) ? detected.name : LATIN[0], sure: false };
}

/** From a byte-order mark, or from the zero bytes that digits and separators have in UTF-16. */
function wideEncoding(bytes: Buffer): string | undefined {
  const mark = bytes.toString('hex', 0, 4);
  if (mark === 'fffe0000' || mark === '0000feff') return 'utf-32';
  if (/^(fffe|feff)/.test(mark)) return 'utf-16';
  const zeros = [0, 0];
  const head = bytes.subarray(0, 2000);
  head.forEach((byte, at) => (zeros[at % 2] += Number(byte === 0)));
  if (Math.max(...zeros) < head.length / 8 || Math.min(...zeros) > head.length / 20) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

export function decodeText(bytes: Buffer, chosen: string | undefined): { text: string; warning?: string } {
  const wide = wideEncoding(bytes);
  if (wide) return { text: iconv.decode(bytes, wide) };
  const text = iconv.decode(bytes, 'utf-8');
  if (!text.includes('\ufffd')) return { text };
  if (chosen !== undefined) {
    if (iconv.encodingExists(chosen)) return { text: iconv.decode(bytes, chosen) };
    throw new InputError(`${quote(chosen)} is not an encoding. Use a name such as windows-1252 or gbk.`);
  }
  const characters = text.slice(0, 16 * SAMPLE_BYTES).match(NON_ASCII) ?? [];
  if (characters.filter((character) => character === '\ufffd').length < characters.length / 4) {
    return { text, warning: 'some characters are not valid UTF-8, and show as �.' };
  }
  const declared = /^\s*<[^]*?(?:charset|encoding)=["']?([\w-]+)/i.exec(text.slice(0, 2000))?.[1];
  if (declared && !/utf/i.test(declared) && iconv.encodingExists(declared)) {
    return { text: iconv.decode(bytes, /8859-1$/.test(declared) ? LATIN[0] : declared) };
  }
  const { encoding, sure } = guessCodePage(bytes);
  const warning = `the text was read as ${encoding}. If names look wrong, save it as UTF-8 or name its encoding.`;
  return { text: iconv.decode(bytes, encoding), warning: sure ? undefined : warning };
}
