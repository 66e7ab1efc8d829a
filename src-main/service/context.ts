import type { Store } from '#main/store/store.ts';
import type { TaskPool } from '#main/tasks/task-pool.ts';
import type { Calls, Events } from '#shared/api/api.ts';
import type { Call, Control } from '#shared/api/call.ts';
import type { FileContents, SavedFile } from '#shared/api/schemas.ts';
import type { ActiveRuns } from './active-runs.ts';
import type { Editor } from './editor.ts';
import type { DesktopWindow } from './host.ts';
import type { Log } from './log.ts';

/** Tells every window. */
export type Emit = <Name extends keyof Events>(name: Name, payload: Events[Name]) => void;

/** What use cases work with. */
export interface Context {
  dataFolder: string;
  store: Store;
  editor: Editor;
  activeRuns: ActiveRuns;
  tasks: TaskPool;
  launchFiles: FileContents[];
  emit: Emit;
  log: Log;
}

/** The window that made a call. It serves as a task's control; the signal also fires when the window goes. */
export interface Caller<Step = never> extends Required<Control<Step>> {
  /** Asks where to save on the desktop, and is a download in the browser. The name is made safe for a file. */
  saveFile(file: FileContents): Promise<SavedFile>;
  desktop?: DesktopWindow;
}

export type Handlers<Feature extends keyof Calls> = {
  [Name in keyof Calls[Feature]]: Calls[Feature][Name] extends Call<infer Input, infer Output, infer Step>
    ? (input: Input, caller: Caller<Step>) => Output | Promise<Output>
    : never;
};
