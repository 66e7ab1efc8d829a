<script setup lang="ts">
import type { Colouring } from './colouring.ts';
import type { GanttRow } from './rows.ts';

defineProps<{ colouring: Colouring; rows: GanttRow[]; hasPins: boolean }>();
</script>

<template>
  <ul class="legend" aria-label="Legend">
    <li v-for="({ label, swatch }, index) in colouring.legend" :key="index" :title="label">
      <i :style="{ background: swatch.fill, borderColor: swatch.edge }" /><span class="truncate">{{ label }}</span>
    </li>
    <li><i class="late">!</i>Late</li>
    <li v-if="hasPins"><i class="pinned" />Pinned</li>
    <li v-if="rows.some(({ orders }) => orders.some((order) => order.changeoverTime > 0))">
      <i class="changeover" />Changeover
    </li>
    <li v-if="rows.some((row) => row.downtime.length > 0 || row.availableFrom > 0)"><i class="off" />Not working</li>
  </ul>
</template>

<style scoped>
.legend {
  display: flex;
  flex-wrap: wrap;
  gap: 0 12px;
  margin: 0;
  padding: 0;
  color: var(--text-muted);
  font-size: 11px;
}

li {
  display: flex;
  align-items: center;
  gap: 4px;
  max-width: 150px;
}

i {
  flex: none;
  width: 12px;
  height: 12px;
  border: 1px solid var(--border-strong);
  border-radius: 2px;
  color: var(--text);
  font-size: 9px;
  font-style: normal;
  font-weight: 700;
  line-height: 9px;
  text-align: center;
}

.late {
  border-bottom: 3px solid var(--danger);
}

.pinned {
  border-top: 3px solid var(--text);
}

.changeover {
  border: 0;
  background: repeating-linear-gradient(135deg, var(--text-muted) 0 1px, transparent 1px 3px);
}

.off {
  border-color: var(--border);
  background: var(--hover);
}
</style>
