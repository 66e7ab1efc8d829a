<script setup lang="ts">
import { Maximize2, Search, ZoomIn, ZoomOut } from '@lucide/vue';
import { NInput } from 'naive-ui';
import { ref } from 'vue';
import { useColourBy } from '#renderer/features/gantt/colouring-store.ts';
import type { Viewport } from '#renderer/features/gantt/viewport.ts';
import { useRunStore } from '#renderer/features/plan/run-store.ts';
import IconButton from '#renderer/ui/IconButton.vue';
import { reportWarning } from '#renderer/ui/report.ts';
import SelectInput from '#renderer/ui/SelectInput.vue';

defineProps<{ viewport?: Viewport }>();
const emit = defineEmits<{ found: [order: string] }>();

const run = useRunStore();
const colourBy = useColourBy();
const search = ref('');

function find(): void {
  const typed = search.value.trim();
  if (!typed) return;
  const found =
    run.orders.get(typed) ?? run.problem.orders.find(({ id }) => id.toLowerCase().includes(typed.toLowerCase()));
  if (found) emit('found', found.id);
  else reportWarning(`No order of this run has "${typed}" in its id.`);
}
</script>

<template>
  <div class="gantt-toolbar">
    <h2>Schedule</h2>
    <NInput
      v-model:value="search"
      class="search"
      size="small"
      placeholder="Find an order"
      :input-props="{ 'aria-label': 'Find an order' }"
      @keydown.enter.prevent="find"
    >
      <template #prefix><Search :size="13" /></template>
    </NInput>
    <SelectInput
      v-model="colourBy.chosen"
      class="colour-by"
      size="small"
      label="Colour by"
      :options="colourBy.choices.map((value) => ({ value, label: `Colour by ${value}` }))"
    />
    <div class="zoom">
      <IconButton label="Zoom out (−)" :icon="ZoomOut" :disabled="!viewport?.isZoomed" @click="viewport?.zoom(1 / 2)" />
      <IconButton label="Zoom in (+, or Ctrl and the wheel)" :icon="ZoomIn" @click="viewport?.zoom(2)" />
      <IconButton
        label="Show the whole plan (0)"
        :icon="Maximize2"
        :disabled="!viewport?.isZoomed"
        @click="viewport?.fit()"
      />
    </div>
  </div>
</template>

<style scoped>
.gantt-toolbar {
  display: flex;
  flex: none;
  align-items: center;
  gap: 8px;
  height: 38px;
  padding: 0 8px 0 var(--page-padding);
  border-bottom: 1px solid var(--border);
}

h2 {
  margin-right: auto;
}

.gantt-toolbar :is(.search, .colour-by) {
  width: 160px;
}

.zoom {
  display: flex;
}
</style>
