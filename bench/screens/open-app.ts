import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { chromium, type Page } from '@playwright/test';
import { insertBook } from '#main/store/books.ts';
import { openStore } from '#main/store/store.ts';
import type { Book } from '#shared/book/book.ts';
import { findChromium } from '../../scripts/programs.ts';

/** Runs `use` on the built app, in headless Chromium, with `book` as its only scenario. */
export async function withApp(book: Book, use: (page: Page) => Promise<void>, name = 'Benchmark'): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'orderfront-bench-'));
  const store = await openStore(folder);
  insertBook(store.db, name, book);
  store.close();
  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: ['--disable-gpu', '--disable-quic', '--disable-background-networking'],
  });
  const host = spawn(process.execPath, ['out/main/browser.cjs', '--data-dir', folder], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(host, 'exit');
  try {
    const [address] = await Promise.race([once(createInterface(host.stdout), 'line'), exited]);
    const page = await browser.newPage({ viewport: { width: 1920, height: 1080 }, locale: 'en-GB' });
    page.setDefaultTimeout(300_000);
    await page.goto(address);
    await use(page);
  } finally {
    await browser.close();
    host.kill();
    await exited;
    rmSync(folder, { recursive: true });
  }
}
