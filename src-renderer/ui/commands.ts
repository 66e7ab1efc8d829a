import { onScopeDispose, shallowReactive } from 'vue';
import { reportWarning } from './report.ts';

export interface Command {
  /** The desktop menu runs a command by this name. */
  id: string;
  label: string;
  /** Such as `Mod+Shift+Z`, where Mod is Ctrl, or ⌘ on a Mac. The shortcut list shows the first. */
  keys?: string[];
  run(): unknown;
}

export const commands = shallowReactive<Command[]>([]);

/** Offers a command to the keyboard, the menu and the shortcut list for as long as the calling component lives. */
export function useCommand(command: Command): void {
  commands.push(command);
  onScopeDispose(() => commands.splice(commands.indexOf(command), 1));
}

export function runCommand(id: string): unknown {
  const command = commands.findLast((candidate) => candidate.id === id);
  return command ? command.run() : reportWarning('That command has nothing to work on in this view.');
}

/** A key press in the spelling of `Command.keys`. */
export function keysOf(event: KeyboardEvent): string {
  // On some layouts a digit or a sign needs Shift, which is then no part of the shortcut.
  const isSign = /^[^\p{L} ]$/u.test(event.key);
  const key = event.key === ' ' ? 'Space' : event.key.length === 1 ? event.key.toUpperCase() : event.key;
  return [(event.ctrlKey || event.metaKey) && 'Mod', event.altKey && 'Alt', event.shiftKey && !isSign && 'Shift', key]
    .filter(Boolean)
    .join('+');
}

export function describeKeys(keys: string): string {
  return keys.replace('Mod', navigator.userAgent.includes('Mac') ? '⌘' : 'Ctrl');
}
