import { onScopeDispose } from 'vue';
import type { MenuCommand } from '#shared/api/app.ts';
import { onEvent } from '#renderer/api.ts';
import { commands, keysOf, runCommand } from '#renderer/ui/commands.ts';
import { reportWarning, toasts } from '#renderer/ui/report.ts';

const TEXT_EDITING_KEYS = ['Mod+Z', 'Mod+Y', 'Mod+Shift+Z', 'Mod+A'];

function isTyping(): boolean {
  return document.activeElement?.matches('input:not([type=checkbox], [type=radio], [readonly]), textarea') ?? false;
}

/** A grid's field has the focus even while no cell is being edited. */
function isEditingText(): boolean {
  return isTyping() && !document.activeElement?.hasAttribute('data-idle');
}

function isDialogOpen(): boolean {
  return document.querySelector('[aria-modal=true]') !== null;
}

/** Fields take their text when they lose the focus, and a command must see what was just typed. */
function takeTypedText(): void {
  if (!isEditingText()) return;
  const field = document.activeElement as HTMLElement;
  field.blur();
  field.focus();
}

function onKeydown(event: KeyboardEvent): unknown {
  if (event.defaultPrevented || isDialogOpen()) return;
  const keys = keysOf(event);
  if (keys === 'Escape') toasts.length = 0;
  if (isTyping() && !/^(Mod\+|F\d)/.test(keys)) return;
  if (isEditingText() && TEXT_EDITING_KEYS.includes(keys)) return;
  const command = commands.findLast((candidate) => candidate.keys?.includes(keys));
  if (!command) return;
  event.preventDefault();
  takeTypedText();
  return command.run();
}

function onMenuCommand(id: MenuCommand): unknown {
  if (isEditingText() && (id === 'undo' || id === 'redo')) return document.execCommand(id);
  if (isDialogOpen()) return reportWarning('Close the open dialog first.');
  takeTypedText();
  return runCommand(id);
}

/** Runs commands from the keyboard and the menu, except under a dialog or where a text field needs the keys itself. */
export function useCommandSources(): void {
  window.addEventListener('keydown', onKeydown);
  onScopeDispose(() => window.removeEventListener('keydown', onKeydown));
  onScopeDispose(onEvent('menuCommand', onMenuCommand));
}
