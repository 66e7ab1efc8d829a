const MOST_REMEMBERED = 20_000;

/** Remembers a pure function's answers, since a column repeats few texts many times. */
export function remembering<Answer>(answerTo: (text: string) => Answer): (text: string) => Answer {
  const answers = new Map<string, { answer: Answer }>();
  return (text) => {
    let known = answers.get(text);
    if (!known) {
      if (answers.size > MOST_REMEMBERED) answers.clear();
      answers.set(text, (known = { answer: answerTo(text) }));
    }
    return known.answer;
  };
}
