import { defineConfig } from '@playwright/test';

/** A test runs in the browser host. With `@both` in its title it runs in Electron too, and with `@desktop` only there. */
export default defineConfig({
  testDir: 'test/e2e',
  timeout: 90_000,
  expect: { timeout: 20_000 },
  workers: 1,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  projects: [
    { name: 'chromium', grepInvert: /@desktop/ },
    { name: 'electron', grep: /@desktop|@both/ },
  ],
});
