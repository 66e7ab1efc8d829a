import { defineStore } from 'pinia';
import { computed, ref } from 'vue';
import { useRunStore } from '#renderer/features/plan/run-store.ts';
import { colourChoices, usualColouring, type ColourBy } from './colouring.ts';

/** What the bars' colours stand for, on screen and on paper. */
export const useColourBy = defineStore('colour-by', () => {
  const run = useRunStore();
  const wanted = ref<ColourBy>();
  const choices = computed(() => colourChoices(run.book.orders));
  const chosen = computed({
    get: () => choices.value.find((choice) => choice === wanted.value) ?? usualColouring(run.book.orders),
    set: (choice) => (wanted.value = choice),
  });
  return { choices, chosen };
});
