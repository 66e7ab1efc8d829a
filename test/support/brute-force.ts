import { evaluate } from '#shared/planning/evaluate.ts';
import { nonDominated } from '#shared/planning/front.ts';

/** Every valid plan of a tiny problem, the empty one too, by trying each order in each place. */
export function allPlans(problem) {
  const sequences = Object.fromEntries(problem.machines.map(({ id }) => [id, []]));
  const plans = [];
  const place = (number) => {
    if (number === problem.orders.length) {
      const { profit, makespan, violations } = evaluate(problem, sequences);
      if (violations.length > 0) return;
      const copy = Object.fromEntries(Object.entries(sequences).map(([machine, ids]) => [machine, [...ids]]));
      plans.push({ profit, makespan, sequences: copy });
      return;
    }
    const { id, options } = problem.orders[number];
    place(number + 1);
    for (const { machine } of options) {
      for (let position = 0; position <= sequences[machine].length; position++) {
        sequences[machine].splice(position, 0, id);
        place(number + 1);
        sequences[machine].splice(position, 1);
      }
    }
  };
  place(0);
  return plans;
}

/** The true front as a result file lists it: the empty plan only where there is nothing else. */
export function trueFront(problem) {
  const front = nonDominated(allPlans(problem));
  return front.filter((plan) => front.length === 1 || Object.values(plan.sequences).some((ids) => ids.length > 0));
}
