import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { dataFolderOf } from './data-folder.ts';

/** What a host is started with. */
export interface Launch {
  dataFolder: string;
  /** Absolute paths of the files to import. */
  files: string[];
}

export const argumentsOf = ({ dataFolder, files }: Launch) => [`--data-dir=${dataFolder}`, ...files];

/** Lets unknown flags pass, since Electron and the system add their own. */
export function parseLaunch(args: string[]): Launch {
  const { values, positionals } = parseArgs({ args, options: { 'data-dir': { type: 'string' } }, strict: false });
  const chosen = values['data-dir'];
  return {
    dataFolder: dataFolderOf(typeof chosen === 'string' ? chosen : undefined),
    files: positionals.map((file) => resolve(file)),
  };
}
