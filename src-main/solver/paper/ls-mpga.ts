import type { ListRule, PaperParameters } from '#shared/planning/solve-settings.ts';
import type { Random } from '../random.ts';
import { decode, firstList, newIndividual, ordersToList, type Breeder, type Individual } from './individual.ts';
import { listRule } from './list-rules.ts';
import { recombine } from './operators.ts';
import type { PartialPlan } from './partial-plan.ts';

/** LS-MPGA (§5): each parent has one child, whose list a rule turns into a plan. */
export function lsMpga(
  rule: ListRule,
  plan: PartialPlan,
  parameters: PaperParameters,
  random: Random,
): Breeder<Individual> {
  const orders = ordersToList(plan.indexed);
  const choose = listRule(rule, plan, parameters);
  return {
    work: plan.workPerOption * (plan.indexed.optionOrder.length + 4 * orders.length),
    create(number) {
      const individual = newIndividual(firstList(plan, orders, number, random));
      decode(individual, plan, choose);
      return individual;
    },
    breed(parents, number, child = newIndividual(orders.slice())) {
      child.list.set(parents[number].list);
      child.choices.set(parents[number].choices);
      decode(child, plan, choose, recombine(child.list, parameters, random));
      return child;
    },
  };
}
