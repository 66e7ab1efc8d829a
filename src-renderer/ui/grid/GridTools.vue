<script setup lang="ts">
import { Plus, Search, Trash2, X } from '@lucide/vue';
import { NButton, NInput } from 'naive-ui';
import { useTemplateRef } from 'vue';
import { useCommand } from '../commands.ts';
import IconButton from '../IconButton.vue';
import type { ValueFilter } from './arrangement.ts';
import type { Grid } from './grid.ts';

const { grid } = defineProps<{ grid: Grid }>();
const { search, filters, selectedRows, source } = grid;

const searchField = useTemplateRef('searchField');
useCommand({ id: 'filter', label: 'Filter the rows', keys: ['Mod+F'], run: () => searchField.value?.select() });

const describe = ({ column, display, excludes }: ValueFilter) =>
  `${column.title} ${excludes ? 'is not' : 'is'} ${display || 'blank'}`;

function onSearchKey(event: KeyboardEvent): void {
  if (event.isComposing || !['Enter', 'ArrowDown', 'Escape'].includes(event.key)) return;
  event.preventDefault();
  if (event.key === 'Escape') search.value = '';
  grid.focus();
}

function onceCommitted(action: () => void): void {
  if (grid.editor.commit()) action();
  grid.focus();
}
</script>

<template>
  <NButton
    v-for="(filter, index) in filters"
    :key="index"
    size="small"
    type="primary"
    ghost
    icon-placement="right"
    :aria-label="`Remove the filter: ${describe(filter)}`"
    @click="filters = filters.filter((other) => other !== filter)"
  >
    <span class="filter truncate">{{ describe(filter) }}</span>
    <template #icon><X :size="13" /></template>
  </NButton>
  <NInput
    ref="searchField"
    v-model:value="search"
    class="search"
    placeholder="Filter"
    clearable
    :input-props="{ 'aria-label': 'Filter' }"
    @keydown="onSearchKey"
  >
    <template #prefix><Search :size="14" class="muted" /></template>
  </NInput>
  <IconButton :label="`Add ${source.noun}`" :icon="Plus" @click="onceCommitted(grid.addRow)" />
  <IconButton
    label="Delete the selected rows"
    :icon="Trash2"
    :disabled="selectedRows.length === 0"
    @click="onceCommitted(grid.removeRows)"
  />
</template>

<style scoped>
.search {
  width: 180px;
}

.filter {
  max-width: 180px;
  line-height: 20px;
}
</style>
