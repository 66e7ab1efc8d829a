import { globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';

const PACKAGE_FOLDER = /^[^\0].*\/node_modules\/(@[^/]+\/)?[^/]+/;

const read = (...path: string[]) => readFileSync(join(...path), 'utf8').trim();

/** Some packages name the MIT licence and leave its text out. It is our own licence too. */
function missingLicence(name: string, license: string, author: string): string {
  if (license !== 'MIT') throw new Error(`${name} is bundled, and ships no text for its licence, ${license}.`);
  return read('LICENSE').replace(/^Copyright .*$/m, `Copyright (c) ${author}`);
}

function noticeOf(folder: string): string {
  const { name, version, license, author = `The authors of ${name}` } = JSON.parse(read(folder, 'package.json'));
  const files = globSync(['{LICEN[CS]E,[Ll]icen[cs]e,NOTICE}{,.md,.txt,-MIT.txt}', 'licenses/*'], { cwd: folder });
  const texts = files.sort().map((file) => read(folder, file));
  if (texts.length === 0) texts.push(missingLicence(name, license, author.name ?? author));
  return [`## ${name} ${version} (${license})`, ...texts].join('\n\n');
}

/** Writes `licenses.md` beside a bundle. Vite's own list lacks NOTICE files, which the Apache licence asks for. */
export function licenceNotices(): Plugin {
  return {
    name: 'licence-notices',
    generateBundle(_options, bundle) {
      const modules = Object.values(bundle).flatMap((file) => (file.type === 'chunk' ? file.moduleIds : []));
      const folders = new Set(modules.flatMap((id) => PACKAGE_FOLDER.exec(id.replaceAll('\\', '/'))?.[0] ?? []));
      const notices = [...folders].map(noticeOf);
      const source = ['# Libraries in this bundle', ...notices.sort()].join('\n\n');
      this.emitFile({ type: 'asset', fileName: 'licenses.md', source: `${source}\n` });
    },
  };
}
