<script setup lang="ts">
import { formatPercent } from '#renderer/ui/format.ts';
import type { GanttRow } from './rows.ts';

defineProps<{ row: GanttRow }>();
</script>

<template>
  <div class="machine" :class="{ bottleneck: row.isBottleneck }">
    <div class="name">
      <div :class="row.isBottleneck ? 'truncate' : 'two-lines'" :title="row.machine">{{ row.machine }}</div>
      <div v-if="row.isBottleneck" class="tag" title="Of the fullest machines, the one that costs most profit">
        Bottleneck
      </div>
    </div>
    <div class="load number" title="Share of its working time that is used, up to the plan's finish">
      {{ formatPercent(row.load, 0) }}
      <div class="gauge"><div :style="{ width: `${row.load * 100}%` }" /></div>
    </div>
  </div>
</template>

<style scoped>
.machine {
  display: flex;
  align-items: center;
  gap: 8px;
  padding: 0 8px 0 var(--page-padding);
  border-bottom: 1px solid var(--border);
  font-size: var(--font-small);
  line-height: 14px;
}

.name {
  flex: 1;
  min-width: 0;
  font-weight: 500;
}

.two-lines {
  display: -webkit-box;
  overflow: hidden;
  overflow-wrap: anywhere;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 2;
}

.tag {
  color: var(--warning);
  font-size: 10.5px;
  line-height: 12px;
}

.load {
  width: 34px;
  color: var(--text-muted);
  font-size: 11px;
}

.gauge {
  height: 3px;
  border-radius: 2px;
  background: var(--border);
}

.gauge div {
  height: 100%;
  border-radius: inherit;
  background: var(--text-muted);
}

.bottleneck .gauge div {
  background: var(--warning);
}
</style>
