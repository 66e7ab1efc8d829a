import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { placeOf, samePlace, type Place } from '#shared/planning/move.ts';
import { sequenceOf } from '#shared/planning/plan.ts';
import { usePickedPlan } from '#renderer/features/plan/picked-plan-store.ts';
import { useRunStore } from '#renderer/features/plan/run-store.ts';
import { reportWarning } from '#renderer/ui/report.ts';
import { useDecisions } from './decision-store.ts';
import { eligibleMachines, tryMove } from './try-move.ts';

interface Move {
  order: string;
  by: 'pointer' | 'keyboard';
  /** Null is the rejected list. */
  from: Place | null;
  to: Place | null;
  eligible: ReadonlySet<string>;
}

/** The selected order, and its move while one is under way. Nothing is saved until it is dropped. */
export const useMoves = defineStore('moves', () => {
  const run = useRunStore();
  const picked = usePickedPlan();
  const decisions = useDecisions();
  const selected = ref<string>();
  const move = shallowRef<Move>();

  function attempt(order: string, to: Place | null) {
    return tryMove(
      { problem: run.problem, orders: decisions.orders, pinned: decisions.pinned },
      picked.sequences,
      order,
      to,
    );
  }

  const trial = computed(() => {
    if (!move.value || samePlace(move.value.from, move.value.to)) return undefined;
    return attempt(move.value.order, move.value.to);
  });
  /** The plan as it would be if the order were dropped now. */
  const evaluation = computed(() => (!trial.value?.refusal && trial.value?.evaluation) || picked.evaluation);

  function pickUp(order: string, by: Move['by']): void {
    selected.value = order;
    if (run.isRunning) return reportWarning('Orders can be moved once the run has ended. Wait, or press Stop.');
    const from = placeOf(picked.sequences, order);
    move.value = { order, by, from, to: from, eligible: eligibleMachines(run.problem, order) };
  }

  function moveTo(to: Place | null): void {
    if (move.value && !samePlace(move.value.to, to)) move.value = { ...move.value, to };
  }

  /** For a rejected order picked up by keyboard: the end of the machine on which it earns most. */
  function moveToFirstPlace(): void {
    if (!move.value) return;
    const { order, eligible } = move.value;
    const machines = eligible.size > 0 ? [...eligible] : run.problem.machines.slice(0, 1).map(({ id }) => id);
    const ends = machines.map((machine) => {
      const place = { machine, position: sequenceOf(picked.sequences, machine).length };
      const tried = attempt(order, place);
      return { place, isRefused: Number(!!tried.refusal), profit: tried.evaluation?.profit ?? 0 };
    });
    moveTo(ends.sort((a, b) => a.isRefused - b.isRefused || b.profit - a.profit).at(0)?.place ?? null);
  }

  function cancel(): void {
    move.value = undefined;
  }

  async function drop(): Promise<void> {
    const [dropped, tried] = [move.value, trial.value];
    cancel();
    if (!dropped || !tried) return;
    if (tried.refusal) return reportWarning(`Not moved. ${tried.refusal}`);
    const verb = !dropped.to ? 'Reject' : dropped.from ? 'Move' : 'Accept';
    await picked.saveEdit(tried.sequences, `${verb} ${dropped.order}`);
  }

  async function reject(order: string): Promise<void> {
    pickUp(order, 'keyboard');
    moveTo(null);
    await drop();
  }

  watch(() => picked.sequences, cancel, { flush: 'sync' });
  watch(
    () => run.opened,
    () => (selected.value = undefined),
  );

  return { selected, move, trial, evaluation, pickUp, moveTo, moveToFirstPlace, cancel, drop, reject };
});
