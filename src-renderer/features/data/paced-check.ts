import { computed, onScopeDispose, shallowRef, watch } from 'vue';
import type { Finding } from '#shared/book/check.ts';
import { groupBy } from '#shared/collections.ts';
import { useDataCheck } from '#renderer/features/plan/data-check-store.ts';
import { useScenarioStore } from '#renderer/features/scenarios/scenario-store.ts';

/** The check waits for a pause of this many times its own cost, so that it seldom holds up typing in a large book. */
const PAUSE_PER_COST = 10;
const LONGEST_PAUSE_MS = 3000;

export interface Checked {
  findings: Finding[];
  /** About the book as a whole: what was assumed or left out, or why it cannot be planned at all. */
  warnings: string[];
}

/** The data check, a moment behind the book as it is edited. Undefined until it has first run. */
export function usePacedCheck() {
  const scenario = useScenarioStore();
  const check = useDataCheck();
  const checked = shallowRef<Checked>();
  const findingsByKey = computed(() => groupBy(checked.value?.findings ?? [], ({ key }) => key));
  let cost = 0;
  let timer: number | undefined;

  function run(): void {
    const began = performance.now();
    const { findings, warnings, fault } = check.result;
    // With a wrong start every order is overdue, which must not bury the rest.
    const isMinor = ({ kind }: Finding) => Number(kind === 'overdue');
    checked.value = {
      findings: findings.toSorted((a, b) => isMinor(a) - isMinor(b)),
      warnings: fault ? [fault] : warnings,
    };
    cost = Math.max(cost / 2, performance.now() - began);
  }

  function schedule(): void {
    clearTimeout(timer);
    timer = window.setTimeout(run, Math.min(LONGEST_PAUSE_MS, 50 + cost * PAUSE_PER_COST));
  }

  watch(() => scenario.book, schedule, { immediate: true });
  onScopeDispose(() => clearTimeout(timer));
  return { checked, findingsOf: (key: number) => findingsByKey.value.get(key) };
}
