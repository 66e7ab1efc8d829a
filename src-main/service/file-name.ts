import { extname } from 'node:path';

/** File systems take 255 bytes, and a character may need four. */
const MAX_STEM_LENGTH = 55;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

/** Names hold users' text. This keeps it from being a path, or a name that Windows refuses. */
export function safeFileName(name: string): string {
  const plain = name.replace(/[\p{Cc}<>:"/\\|?*]/gu, '-');
  const extension = extname(`name${plain}`);
  const letters = [...plain.slice(0, plain.length - extension.length).replace(/^[.\s]+/, '')];
  const stem = letters.slice(0, MAX_STEM_LENGTH).join('').trimEnd() || 'Orderfront';
  return (WINDOWS_DEVICE.test(stem) ? `_${stem}` : stem) + extension;
}
