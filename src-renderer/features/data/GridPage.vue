<script setup lang="ts">
import { watchPostEffect } from 'vue';
import type { TableName } from '#shared/book/book.ts';
import DataGrid from '#renderer/ui/grid/DataGrid.vue';
import type { GridSource } from '#renderer/ui/grid/grid-source.ts';
import { useGrid } from '#renderer/ui/grid/grid.ts';
import GridTools from '#renderer/ui/grid/GridTools.vue';
import { useNavigation } from '#renderer/ui/navigation.ts';
import PageLayout from '#renderer/ui/PageLayout.vue';
import { keepPlace } from './grid-places.ts';

/** A view that is one grid. It keeps its first source: give it a new key with another. */
const props = defineProps<{ title: string; source: GridSource; table?: TableName }>();
defineSlots<{ toolbar?(): unknown; actions?(): unknown; empty(): unknown; panel?(): unknown }>();

const navigation = useNavigation();
const grid = useGrid(props.source);
keepPlace(grid);

watchPostEffect(() => {
  const wanted = navigation.wantedRow;
  if (!wanted || wanted.table !== props.table) return;
  navigation.wantedRow = undefined;
  grid.showRow(wanted.key);
});
</script>

<template>
  <PageLayout :title>
    <template #toolbar><slot name="toolbar" /></template>
    <template #actions>
      <GridTools :grid />
      <slot name="actions" />
    </template>
    <DataGrid :grid>
      <template #empty><slot name="empty" /></template>
    </DataGrid>
    <slot name="panel" />
  </PageLayout>
</template>
