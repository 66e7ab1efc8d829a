<script setup lang="ts">
import { ChevronDown, FileSpreadsheet, FileText, Printer } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { ref } from 'vue';
import PrintDialog from '#renderer/features/print/PrintDialog.vue';
import { describeKeys, useCommand } from '#renderer/ui/commands.ts';
import MenuButton from '#renderer/ui/MenuButton.vue';
import { reportWarning } from '#renderer/ui/report.ts';
import { exportPickedPlan } from './plan-actions.ts';
import { useRunStore } from './run-store.ts';

const run = useRunStore();
const showsPrint = ref(false);
const isExporting = ref(false);

async function exportAs(format: 'xlsx' | 'csv', semicolons?: boolean): Promise<void> {
  isExporting.value = true;
  await exportPickedPlan(format, semicolons).finally(() => (isExporting.value = false));
}

function print(): void {
  if (run.front.length > 0) showsPrint.value = true;
  else reportWarning('There is no plan to print yet. Press Plan first.');
}

useCommand({ id: 'exportPlan', label: 'Export the plan as a workbook', keys: ['Mod+E'], run: () => exportAs('xlsx') });
useCommand({ id: 'print', label: 'Print the plan', keys: ['Mod+P'], run: print });

const ITEMS = [
  [
    { label: 'Excel workbook', icon: FileSpreadsheet, hint: describeKeys('Mod+E'), run: () => exportAs('xlsx') },
    { label: 'CSV', icon: FileText, run: () => exportAs('csv') },
    { label: 'CSV with semicolons', icon: FileText, hint: 'and decimal commas', run: () => exportAs('csv', true) },
  ],
  [{ label: 'Print or save as PDF', icon: Printer, hint: describeKeys('Mod+P'), run: print }],
];
</script>

<template>
  <MenuButton v-slot="trigger" label="Export" :items="ITEMS">
    <NButton v-bind="trigger" icon-placement="right" :disabled="run.front.length === 0" :loading="isExporting">
      Export
      <template #icon><ChevronDown :size="14" /></template>
    </NButton>
  </MenuButton>
  <PrintDialog v-if="showsPrint" @close="showsPrint = false" />
</template>
