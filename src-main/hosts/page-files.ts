import { readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { dirname, extname, join } from 'node:path';
import { entryPath } from '#main/entry-path.ts';

const CONTENT_TYPES = new Map([
  ['.html', 'text/html; charset=utf-8'],
  ['.js', 'text/javascript; charset=utf-8'],
  ['.css', 'text/css; charset=utf-8'],
  ['.svg', 'image/svg+xml'],
  ['.png', 'image/png'],
  ['.woff2', 'font/woff2'],
]);

/** Inline styles are allowed because the component library writes its own. */
const contentPolicy = (connectTo: string) =>
  [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "font-src 'self' data:",
    `connect-src ${connectTo}`,
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; ');

function listFiles(folder: string, prefix = ''): [path: string, file: string][] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory()
      ? listFiles(join(folder, entry.name), `${prefix}${entry.name}/`)
      : [[prefix + entry.name, join(folder, entry.name)]],
  );
}

/**
 * Reads the built page's files by their path in an address. A path is looked up in a list and never joined to a
 * folder, so none can lead outside. `connectTo` is the one address that the page may connect to.
 */
export function pageFileReader(connectTo = "'none'") {
  const files = new Map(listFiles(join(dirname(entryPath('cli')), '../renderer')));
  return async (path: string) => {
    const file = files.get(path || 'index.html');
    if (!file) return null;
    const headers = {
      'Content-Type': CONTENT_TYPES.get(extname(file)) ?? 'application/octet-stream',
      'Content-Security-Policy': contentPolicy(connectTo),
      'Cross-Origin-Opener-Policy': 'same-origin',
      'Cross-Origin-Resource-Policy': 'same-origin',
      'Referrer-Policy': 'no-referrer',
      'X-Content-Type-Options': 'nosniff',
    };
    return { headers, body: await readFile(file) };
  };
}
