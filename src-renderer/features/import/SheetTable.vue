<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed, nextTick, ref, useTemplateRef, watch } from 'vue';
import { groupBy } from '#shared/collections.ts';
import type { SheetPreview } from '#shared/import/result.ts';
import ColumnChooser from './ColumnChooser.vue';
import { useImportStore } from './import-store.ts';
import SheetRow from './SheetRow.vue';

/** A sheet may have a thousand bad rows, and drawing them all at once would stall the window. */
const PAGE_ROWS = 100;

const props = defineProps<{ sheet: SheetPreview; place: { row?: number; column?: number } }>();
const store = useImportStore();
const scroller = useTemplateRef('scroller');

const wantedPage = ref(0);
const pageCount = computed(() => Math.ceil(props.sheet.rows.length / PAGE_ROWS));
const page = computed(() => Math.min(wantedPage.value, pageCount.value - 1));
const rows = computed(() => props.sheet.rows.slice(page.value * PAGE_ROWS, (page.value + 1) * PAGE_ROWS));
const problemsByRow = computed(() =>
  groupBy(store.preview?.problems ?? [], ({ sheet, row }) => (sheet === props.sheet.id ? row : undefined)),
);

async function turnTo({ row, column }: typeof props.place): Promise<void> {
  const index = props.sheet.rows.findIndex((candidate) => candidate.row === row);
  if (index < 0) return;
  wantedPage.value = Math.floor(index / PAGE_ROWS);
  await nextTick();
  const line = scroller.value?.querySelector(`[data-row="${row}"]`);
  const field = line?.querySelector<HTMLInputElement>(`[data-column="${column}"]`) ?? line?.querySelector('input');
  field?.scrollIntoView({ block: 'end', inline: 'center' });
  field?.focus();
  field?.select();
}
watch(() => props.place, turnTo, { immediate: true });
</script>

<template>
  <div ref="scroller" class="scroller" tabindex="0" role="region" :aria-label="`Rows of ${sheet.id}`">
    <table>
      <thead>
        <tr>
          <th class="gutter muted" scope="col">Row</th>
          <ColumnChooser v-for="column in sheet.columns" :key="column.column" :sheet :column />
        </tr>
      </thead>
      <tbody>
        <SheetRow v-for="row in rows" :key="row.row" :sheet :row :problems="problemsByRow.get(row.row)" />
      </tbody>
    </table>
    <div v-if="pageCount > 1" class="pages">
      <NButton size="small" :disabled="page === 0" @click="wantedPage = page - 1">Earlier rows</NButton>
      <NButton size="small" :disabled="page === pageCount - 1" @click="wantedPage = page + 1">Later rows</NButton>
    </div>
  </div>
</template>

<style scoped>
.scroller {
  flex: 1;
  min-height: 0;
  overflow: auto;
}

table {
  border-spacing: 0;
  white-space: nowrap;
}

thead {
  position: sticky;
  top: 0;
  z-index: 2;
}

table :deep(:is(th, td)) {
  border: solid var(--border);
  border-width: 0 1px 1px 0;
}

table :deep(th) {
  background: var(--surface);
  font-weight: 500;
  text-align: left;
}

table :deep(.gutter) {
  position: sticky;
  left: 0;
  z-index: 1;
  padding: 0 8px 0 12px;
  font-size: var(--font-small);
  font-weight: 400;
}

.pages {
  position: sticky;
  left: 0;
  display: flex;
  gap: 8px;
  padding: 8px 12px;
}
</style>
