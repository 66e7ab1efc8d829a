import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import type { UndoState } from '#shared/api/edits.ts';
import type { ScenarioSummary } from '#shared/api/scenarios.ts';
import { DEFAULT_ASSUMPTIONS, emptyBook, type Book } from '#shared/book/book.ts';
import { axisOf } from '#shared/book/clock.ts';
import type { BookEdit } from '#shared/book/edit.ts';
import { api, onEvent } from '#renderer/api.ts';
import { prepare } from '#renderer/features/plan/compiled.ts';
import { reportDone, reportError, reportWarning } from '#renderer/ui/report.ts';
import { BookSync } from './book-sync.ts';

const NO_BOOK = emptyBook({ clock: 'plain', ...DEFAULT_ASSUMPTIONS });
const NO_STEPS: UndoState = { undo: null, redo: null };

/** The scenario, and the edits that another window made to it while its book was being prepared. */
async function fetchPrepared(scenarioId: number) {
  const opened = await api.scenarios.open({ scenarioId });
  const missed: { edit: BookEdit; revision: number }[] = [];
  const stopListening = onEvent('bookChanged', (event) => event.scenarioId === scenarioId && missed.push(event));
  await prepare(opened.book).finally(stopListening);
  return { opened, missed };
}

/** The open scenario and its book. Views exist only while one is open; otherwise `id` is 0 and the book is empty. */
export const useScenarioStore = defineStore('scenario', () => {
  const scenarios = shallowRef<ScenarioSummary[]>([]);
  const id = ref(0);
  const book = shallowRef<Book>(NO_BOOK);
  const undoState = shallowRef(NO_STEPS);
  let sync: BookSync | undefined;

  const isOpen = computed(() => id.value !== 0);
  const name = computed(() => scenarios.value.find((scenario) => scenario.id === id.value)?.name ?? '');
  const settings = computed(() => book.value.settings);
  const axis = computed(() => axisOf(settings.value));

  /** Wait for this before any call that reads the book in the service, such as a run or an export. */
  async function whenSaved(): Promise<void> {
    await sync?.whenSaved();
  }

  async function open(scenarioId: number): Promise<void> {
    await whenSaved();
    const { opened, missed } = await fetchPrepared(scenarioId);
    const openedSync = new BookSync(opened.book, opened.revision, {
      save: (edit, label, baseRevision) => api.edits.apply({ scenarioId, baseRevision, edit, label }),
      show: (next) => {
        if (sync === openedSync) book.value = next;
      },
      onFailure: reportError,
    });
    sync = openedSync;
    book.value = opened.book;
    undoState.value = opened.undoState;
    id.value = scenarioId;
    for (const { edit, revision } of missed) openedSync.receive(edit, revision);
  }

  async function openLast(): Promise<void> {
    const [all, lastId] = await Promise.all([api.scenarios.list(), api.scenarios.lastOpened()]);
    scenarios.value = all;
    if (lastId !== null) return open(lastId);
    sync = undefined;
    id.value = 0;
    book.value = NO_BOOK;
    undoState.value = NO_STEPS;
  }

  /**
   * Changes `book` at once, and answers whether the change was saved; a failure is reported here.
   * `label` names the step for Undo, as in "Delete 3 orders".
   */
  async function edit(change: BookEdit, label: string): Promise<boolean> {
    return sync?.edit(change, label) ?? false;
  }

  async function step(direction: 'undo' | 'redo'): Promise<void> {
    if (!isOpen.value) return;
    await whenSaved();
    const label = await api.edits[direction]({ scenarioId: id.value });
    if (label === null) reportWarning(`There is nothing to ${direction}.`);
    else reportDone(`${direction === 'undo' ? 'Undone' : 'Redone'}: ${label}`);
  }

  onEvent('bookChanged', (event) => {
    if (event.scenarioId === id.value) sync?.receive(event.edit, event.revision);
  });
  onEvent('undoStateChanged', (event) => {
    if (event.scenarioId === id.value) undoState.value = event.undoState;
  });
  onEvent('scenariosChanged', (all) => {
    const wasDeleted = isOpen.value && !all.some((scenario) => scenario.id === id.value);
    if (wasDeleted) reportDone(`The scenario "${name.value}" was deleted.`);
    scenarios.value = all;
    if (wasDeleted) openLast().catch(reportError);
  });

  const undo = () => step('undo');
  const redo = () => step('redo');
  return { scenarios, id, isOpen, name, book, settings, axis, undoState, open, openLast, edit, whenSaved, undo, redo };
});
