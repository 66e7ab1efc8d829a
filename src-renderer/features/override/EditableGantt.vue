<script setup lang="ts">
import { computed, nextTick, onUnmounted, useTemplateRef, watch } from 'vue';
import { useColourBy } from '#renderer/features/gantt/colouring-store.ts';
import { colouringOf } from '#renderer/features/gantt/colouring.ts';
import GanttChart from '#renderer/features/gantt/GanttChart.vue';
import GanttLegend from '#renderer/features/gantt/GanttLegend.vue';
import { ganttRows, middleOf, positionAt } from '#renderer/features/gantt/rows.ts';
import { usePickedPlan } from '#renderer/features/plan/picked-plan-store.ts';
import { useRunStore } from '#renderer/features/plan/run-store.ts';
import { keysOf } from '#renderer/ui/commands.ts';
import PointerTip from '#renderer/ui/PointerTip.vue';
import { useTheme } from '#renderer/ui/theme/theme-store.ts';
import { useDecisions } from './decision-store.ts';
import { isDirection, nextOrder, nextPlace } from './gantt-keys.ts';
import GanttToolbar from './GanttToolbar.vue';
import { useMoves } from './move-store.ts';
import MoveEffect from './MoveEffect.vue';
import { dragOrder, dragPoint, useDropZone } from './order-drag.ts';
import OrderBar from './OrderBar.vue';
import OrderCard from './OrderCard.vue';

const run = useRunStore();
const picked = usePickedPlan();
const moves = useMoves();
const decisions = useDecisions();
const colourBy = useColourBy();
const theme = useTheme();
const chart = useTemplateRef('chart');

const colouring = computed(() => colouringOf(run.book.orders, colourBy.chosen, theme.isDark));
/** A move is aimed at these, which hold still while it goes on. */
const restingRows = computed(() => ganttRows(run.problem, picked.evaluation));
const drawn = computed(() => moves.trial?.evaluation ?? picked.evaluation);
const rows = computed(() =>
  drawn.value === picked.evaluation ? restingRows.value : ganttRows(run.problem, drawn.value),
);
const selected = computed(() => drawn.value.schedule.find(({ order }) => order === moves.selected));

useDropZone((point, order) => {
  chart.value?.scrollAtEdge(point);
  const spot = chart.value?.locate(point);
  if (!spot) return undefined;
  const row = restingRows.value[spot.row];
  return { machine: row.machine, position: positionAt(row, spot.time, order) };
});

async function revealSelected(): Promise<void> {
  await nextTick();
  const bar = selected.value;
  if (bar)
    chart.value?.viewport.reveal(
      rows.value.findIndex(({ machine }) => machine === bar.machine),
      bar.start,
      bar.end,
    );
}

let pressed: string | undefined;
watch(
  () => moves.selected,
  (order) => {
    // A bar must not scroll away from under the pointer that pressed it.
    if (order !== pressed) void revealSelected();
    pressed = undefined;
  },
);

function onPress(order: string | undefined, event: PointerEvent): void {
  pressed = order;
  if (order !== undefined) return dragOrder(order, event);
  moves.cancel();
  moves.selected = undefined;
}

function onFound(order: string): void {
  moves.selected = order;
  chart.value?.focus();
  void revealSelected();
}

function pickUp(): void {
  if (moves.selected === undefined) return;
  chart.value?.focus();
  moves.pickUp(moves.selected, 'keyboard');
  if (!moves.move?.from) moves.moveToFirstPlace();
  void revealSelected();
}

function go(key: string): void {
  const { move } = moves;
  if (move?.to) {
    const time = selected.value ? middleOf(selected.value) : Infinity;
    moves.moveTo(nextPlace(restingRows.value, { ...move, to: move.to, time }, key));
  } else if (!move) moves.selected = nextOrder(rows.value, selected.value, key)?.order;
  void revealSelected();
}

function actionOf(keys: string): (() => unknown) | undefined {
  const order = moves.selected;
  if (isDirection(keys)) return () => go(keys);
  if (keys === '+' || keys === '=') return () => chart.value?.viewport.zoom(2).then(revealSelected);
  if (keys === '-') return () => chart.value?.viewport.zoom(1 / 2);
  if (keys === '0') return chart.value?.viewport.fit;
  if (order === undefined) return undefined;
  if (keys === 'Delete' || keys === 'Backspace') return () => moves.reject(order);
  if (moves.move) return { Enter: moves.drop, Space: moves.drop, Escape: moves.cancel }[keys];
  return {
    Enter: pickUp,
    Space: pickUp,
    Escape: () => (moves.selected = undefined),
    P: () => decisions.togglePin(order),
    F: () => decisions.toggle(order, 'force'),
    X: () => decisions.toggle(order, 'forbid'),
  }[keys];
}

function onKeydown(event: KeyboardEvent): unknown {
  const action = actionOf(keysOf(event));
  if (action) event.preventDefault();
  return action?.();
}

onUnmounted(moves.cancel);
</script>

<template>
  <section class="editable-gantt" aria-label="Schedule">
    <GanttToolbar :viewport="chart?.viewport" @found="onFound" />
    <GanttChart
      ref="chart"
      aria-description="Arrow keys select an order. Space picks it up, Delete rejects it, P pins, F forces and X forbids it."
      :axis="run.problem"
      :rows
      :finish="drawn.makespan"
      :fitted-finish="picked.evaluation.makespan"
      :colouring
      :pinned="decisions.pinned"
      :selected
      :move="moves.move && { eligible: moves.move.eligible, isRefused: !!moves.trial?.refusal }"
      :due-of="(order) => run.orders.get(order)?.due"
      @press="onPress"
      @keydown="onKeydown"
      @blur="moves.move?.by === 'keyboard' && moves.cancel()"
    >
      <template #tooltip="{ scheduled, at }">
        <PointerTip :at><OrderCard :scheduled /></PointerTip>
      </template>
    </GanttChart>
    <GanttLegend class="legend" :colouring :rows="restingRows" :has-pins="decisions.pinned.size > 0" />
    <OrderBar :scheduled="selected" @move="pickUp" />
    <PointerTip v-if="dragPoint && moves.move" :at="dragPoint">
      <MoveEffect />
    </PointerTip>
  </section>
</template>

<style scoped>
.editable-gantt {
  display: flex;
  flex-direction: column;
  min-width: 0;
  min-height: 0;
}

.editable-gantt .legend {
  flex: none;
  padding: 4px var(--page-padding);
  border-top: 1px solid var(--border);
}
</style>
