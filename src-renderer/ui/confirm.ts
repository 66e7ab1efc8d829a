import { shallowRef } from 'vue';

export interface Question {
  title: string;
  text: string;
  /** The confirming button's verb. */
  action: string;
  /** Marks an action that cannot be undone. */
  danger?: boolean;
}

export const openQuestion = shallowRef<Question & { answer(yes: boolean): void }>();

export function confirmAction(question: Question): Promise<boolean> {
  openQuestion.value?.answer(false);
  return new Promise((resolve) => {
    openQuestion.value = {
      ...question,
      answer(yes) {
        openQuestion.value = undefined;
        resolve(yes);
      },
    };
  });
}
