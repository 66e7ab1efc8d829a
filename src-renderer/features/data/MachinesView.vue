<script setup lang="ts">
import GridPage from './GridPage.vue';
import { machinesSource } from './tables/machines.ts';

const source = machinesSource();
</script>

<template>
  <GridPage title="Machines" table="machines" :source>
    <template #empty>No machines yet. Type a name in the first row, or paste a list.</template>
  </GridPage>
</template>
