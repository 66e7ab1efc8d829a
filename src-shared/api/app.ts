import { z } from 'zod';
import { call } from './call.ts';
import { fileSchema, type FileContents } from './schemas.ts';

export interface AppInfo {
  dataFolder: string;
  /** Where the database was found damaged at this start: the file that it was moved to. Offer the backups. */
  damagedDatabase: string | null;
}

/** Items of the desktop's menus that the page carries out. The menus show their keys, but the page handles them. */
export type MenuCommand =
  | 'newScenario'
  | 'import'
  | 'openScenarioFile'
  | 'saveScenarioFile'
  | 'exportPlan'
  | 'exportBook'
  | 'print'
  | 'backups'
  | 'undo'
  | 'redo';

export const appCalls = {
  info: call(z.void()).returns<AppInfo>(),
  /** A second start hands its files to the app that is already running. */
  addLaunchFiles: call(z.array(fileSchema)).returns(),
  /** The files named on the command line, each given out once. Ask at the start, and on `launchFilesWaiting`. */
  takeLaunchFiles: call(z.void()).returns<FileContents[]>(),
  /** Writes a fault of the page to the log. */
  logFault: call(z.object({ message: z.string() })).returns(),
};

export interface AppEvents {
  menuCommand: MenuCommand;
  launchFilesWaiting: null;
  /** Browser only. The client starts the download. */
  download: FileContents;
}
