import { defineStore } from 'pinia';
import { computed } from 'vue';
import type { BookOrder } from '#shared/book/book.ts';
import { placeOf } from '#shared/planning/move.ts';
import { sequenceOf } from '#shared/planning/plan.ts';
import { usePickedPlan } from '#renderer/features/plan/picked-plan-store.ts';
import { useScenarioStore } from '#renderer/features/scenarios/scenario-store.ts';
import { formatCount } from '#renderer/ui/format.ts';
import { reportDone, reportWarning } from '#renderer/ui/report.ts';
import { decisionEdit, pinEdit, unpinEdit } from './decision-edits.ts';

/** Pins, forced and forbidden orders. They are edits of the book, so every later run plans around them. */
export const useDecisions = defineStore('decisions', () => {
  const scenario = useScenarioStore();
  const picked = usePickedPlan();

  const orders = computed(() => new Map(scenario.book.orders.map((order) => [order.id, order])));
  const pinned = computed(
    () =>
      new Set([
        ...scenario.book.machines.flatMap((machine) => machine.pinned ?? []),
        ...scenario.book.orders.filter((order) => order.running).map(({ id }) => id),
      ]),
  );

  /** An order stays where it is only if those before it stay too. */
  async function pin(order: string): Promise<void> {
    const place = placeOf(picked.sequences, order);
    if (!place) return;
    const machine = scenario.book.machines.find(({ id }) => id === place.machine);
    if (!machine) return reportWarning(`${place.machine} is no longer in this scenario.`);
    const upToOrder = sequenceOf(picked.sequences, machine.id).slice(0, place.position + 1);
    if (!(await scenario.edit(pinEdit(scenario.book, machine, upToOrder), `Pin ${order}`))) return;
    const ahead = place.position === 1 ? 'order' : formatCount(place.position, 'order');
    const before = place.position > 0 ? ` and the ${ahead} before it` : '';
    reportDone(`Pinned ${order}${before} to ${machine.id}.`);
  }

  async function togglePin(order: string): Promise<void> {
    if (orders.value.get(order)?.running) reportWarning(`${order} is already running, so it stays where it is.`);
    else if (pinned.value.has(order)) await scenario.edit(unpinEdit(scenario.book, order), `Unpin ${order}`);
    else await pin(order);
  }

  async function toggle(id: string, decision: NonNullable<BookOrder['decision']>): Promise<void> {
    const order = orders.value.get(id);
    if (!order) return reportWarning(`${id} is no longer in this scenario.`);
    const next = order.decision === decision ? undefined : decision;
    const label = next === 'force' ? `Force ${id}` : next === 'forbid' ? `Forbid ${id}` : `Leave ${id} to the plan`;
    await scenario.edit(decisionEdit(scenario.book, order, next), label);
  }

  return { orders, pinned, togglePin, toggle };
});
