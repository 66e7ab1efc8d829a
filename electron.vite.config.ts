import { globSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'electron-vite';
import { licenceNotices } from './scripts/licence-notices.ts';

// Each `NAME.entry.ts` becomes `out/main/NAME.cjs`: a program, a child process or a worker thread.
const entries = Object.fromEntries(
  globSync('src-main/**/*.entry.ts').map((file) => [basename(file, '.entry.ts'), resolve(file)]),
);

// CommonJS for Node 18 and Chromium 114, so that one build runs on Node 20 and on older Electrons too.
const commonJs = { format: 'cjs', entryFileNames: '[name].cjs', chunkFileNames: '[name]-[hash].cjs' } as const;

export default defineConfig({
  main: {
    plugins: [licenceNotices()],
    build: { target: 'node18', rollupOptions: { input: entries, output: commonJs } },
  },
  preload: {
    build: {
      target: 'node18',
      rollupOptions: { input: { preload: resolve('src-main/hosts/desktop/preload.ts') }, output: commonJs },
    },
  },
  renderer: {
    root: 'src-renderer',
    plugins: [vue(), licenceNotices()],
    build: {
      target: 'chrome114',
      minify: true,
      chunkSizeWarningLimit: 5000,
      rollupOptions: { input: resolve('src-renderer/index.html') },
    },
  },
});
