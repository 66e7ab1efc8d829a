import { ref, shallowRef, watch } from 'vue';
import { messageOf } from './report.ts';

/**
 * The service's answer to a question that keeps changing. An overtaken call is given up, and its answer never shown.
 * The last answer stays while the next is `pending`. A question of null is not asked.
 */
export function useLatestAnswer<Question, Answer>(
  question: () => Question | null,
  ask: (question: Question, signal: AbortSignal) => Promise<Answer>,
) {
  const answer = shallowRef<Answer>();
  const fault = ref<string>();
  const pending = ref(false);

  watch(
    question,
    async (asked, _, onOvertaken) => {
      const overtaken = new AbortController();
      onOvertaken(() => overtaken.abort());
      pending.value = asked !== null;
      const outcome: { answer?: Answer; fault?: string } =
        asked === null
          ? {}
          : await ask(asked, overtaken.signal).then(
              (given) => ({ answer: given }),
              (error) => ({ fault: messageOf(error) }),
            );
      if (overtaken.signal.aborted) return;
      answer.value = outcome.answer;
      fault.value = outcome.fault;
      pending.value = false;
    },
    { immediate: true },
  );

  return { answer, fault, pending };
}
