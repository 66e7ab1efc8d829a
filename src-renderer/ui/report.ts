import { shallowReactive } from 'vue';
import { CancelledError, ConnectionLostError } from '#shared/api/errors.ts';
import type { SavedFile } from '#shared/api/schemas.ts';

export interface Toast {
  tone: 'success' | 'warning' | 'danger';
  text: string;
  action?: { label: string; run(): unknown };
}

const MOST_TOASTS = 3;
const TOAST_MILLISECONDS = 6000;

export const toasts = shallowReactive<Toast[]>([]);

export function dismiss(toast: Toast): void {
  if (toasts.includes(toast)) toasts.splice(toasts.indexOf(toast), 1);
}

/** Good news gives way to the next message, so that a row of undos does not pile up. */
function show(toast: Toast): void {
  const others = toasts.filter(({ text, tone }) => text !== toast.text && tone !== 'success');
  toasts.splice(0, toasts.length, ...[...others, toast].slice(-MOST_TOASTS));
  if (toast.tone !== 'danger') setTimeout(() => dismiss(toast), TOAST_MILLISECONDS);
}

export function reportDone(text: string, action?: Toast['action']): void {
  show({ tone: 'success', text, action });
}

export function reportWarning(text: string, action?: Toast['action']): void {
  show({ tone: 'warning', text, action });
}

/** Says nothing where the planner cancelled the dialog. */
export function reportSaved(file: SavedFile): void {
  if (file) reportDone(`Saved ${file.name}`);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Stays until it is closed. Errors that nothing catches end up here too. */
export function reportError(error: unknown): void {
  // A lost connection has a dialog of its own.
  if (error instanceof CancelledError || error instanceof ConnectionLostError) return;
  show({ tone: 'danger', text: messageOf(error) });
}
