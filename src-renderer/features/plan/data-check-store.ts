import { defineStore } from 'pinia';
import { computed, ref } from 'vue';
import { checkBook, type Finding } from '#shared/book/check.ts';
import { InputError } from '#shared/errors.ts';
import { useScenarioStore } from '#renderer/features/scenarios/scenario-store.ts';
import { compiledOf } from './compiled.ts';

interface DataCheck {
  findings: Finding[];
  warnings: string[];
  /** Why the book gives no problem at all. */
  fault?: string;
}

/** What is wrong or odd in the scenario's book as it is now. */
export const useDataCheck = defineStore('data-check', () => {
  const scenario = useScenarioStore();
  const isShown = ref(false);

  const result = computed((): DataCheck => {
    try {
      const { problem, warnings } = compiledOf(scenario.book);
      return { findings: checkBook(scenario.book, problem), warnings };
    } catch (error) {
      if (error instanceof InputError) return { findings: [], warnings: [], fault: error.message };
      throw error;
    }
  });
  const isBlocking = computed(() => !!result.value.fault || result.value.findings.some(({ blocking }) => blocking));
  const count = computed(
    () => result.value.findings.length + result.value.warnings.length + (result.value.fault ? 1 : 0),
  );

  return { result, isBlocking, count, isShown };
});
