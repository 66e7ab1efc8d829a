<script setup lang="ts">
import { computed, ref, useTemplateRef, watch } from 'vue';
import { useMoves } from '#renderer/features/override/move-store.ts';
import { useDropZone } from '#renderer/features/override/order-drag.ts';
import { formatNumber } from '#renderer/ui/format.ts';
import SegmentedTabs from '#renderer/ui/SegmentedTabs.vue';
import VirtualRows from '#renderer/ui/VirtualRows.vue';
import LateRow from './LateRow.vue';
import { usePickedPlan } from './picked-plan-store.ts';
import RejectedRow from './RejectedRow.vue';
import { useRunStore } from './run-store.ts';

const ROW_HEIGHTS = { rejected: 88, late: 82 };

const run = useRunStore();
const picked = usePickedPlan();
const moves = useMoves();
const panel = useTemplateRef('panel');
const tab = ref<'rejected' | 'late'>('rejected');

const byValue = computed(() => run.problem.orders.toSorted((a, b) => b.revenue - a.revenue));
const rejected = computed(() => {
  const accepted = new Set(picked.evaluation.schedule.map(({ order }) => order));
  return byValue.value.filter(({ id }) => !accepted.has(id));
});
const late = computed(() =>
  picked.evaluation.schedule
    .filter((order) => order.late > 0)
    .sort((a, b) => b.lateCost - a.lateCost || b.late - a.late),
);

/** The row to scroll to. It follows the selection only, so that choosing another plan leaves the list where it is. */
const revealed = ref<{ rejected: number; late: number }>();
watch(
  () => moves.selected,
  (selected) => {
    revealed.value = {
      rejected: rejected.value.findIndex(({ id }) => id === selected),
      late: late.value.findIndex(({ order }) => order === selected),
    };
    if (revealed.value.rejected >= 0) tab.value = 'rejected';
  },
);

useDropZone(({ x, y }) => (panel.value?.contains(document.elementFromPoint(x, y)) ? null : undefined));
</script>

<template>
  <section ref="panel" class="order-lists" aria-label="Rejected and late orders">
    <header>
      <SegmentedTabs
        v-model="tab"
        label="Orders to list"
        :tabs="{ rejected: `Rejected (${formatNumber(rejected.length)})`, late: `Late (${formatNumber(late.length)})` }"
      />
    </header>
    <VirtualRows
      v-if="tab === 'rejected' && rejected.length > 0"
      v-slot="{ row }"
      label="Rejected orders"
      :rows="rejected"
      :row-height="ROW_HEIGHTS.rejected"
      :key-of="(order) => order.id"
      :revealed="revealed?.rejected"
    >
      <RejectedRow :order="row" />
    </VirtualRows>
    <VirtualRows
      v-else-if="tab === 'late' && late.length > 0"
      v-slot="{ row }"
      label="Late orders"
      :rows="late"
      :row-height="ROW_HEIGHTS.late"
      :key-of="({ order }) => order"
      :revealed="revealed?.late"
    >
      <LateRow :scheduled="row" />
    </VirtualRows>
    <p v-else class="none muted">
      {{ tab === 'late' ? 'Every accepted order is on time.' : 'This plan accepts every order.' }}
    </p>
    <div v-if="moves.move?.by === 'pointer' && moves.move.from" class="drop-target" :class="{ over: !moves.move.to }">
      Drop here to reject
    </div>
  </section>
</template>

<style scoped>
.order-lists {
  position: relative;
  display: flex;
  flex-direction: column;
  min-width: 0;
  min-height: 0;
}

header {
  display: flex;
  flex: none;
  align-items: center;
  height: 38px;
  padding: 0 8px;
  border-bottom: 1px solid var(--border);
}

.none {
  margin: auto;
}

.drop-target {
  position: absolute;
  inset: 38px 0 0;
  display: grid;
  place-items: center;
  outline: 1px dashed var(--border-strong);
  outline-offset: -8px;
  background: var(--surface);
  color: var(--text-muted);
  font-weight: 500;
}

.drop-target.over {
  outline-color: var(--accent);
  background: var(--accent-soft);
  color: var(--accent);
}
</style>
