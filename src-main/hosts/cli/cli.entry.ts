import { entryPath } from '#main/entry-path.ts';
console.log(entryPath('cli'));
