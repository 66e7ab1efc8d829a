<script setup lang="ts">
import { shallowRef } from 'vue';
import { useCommand } from '#renderer/ui/commands.ts';
import { reportWarning } from '#renderer/ui/report.ts';
import NameDialog from './NameDialog.vue';
import * as actions from './scenario-actions.ts';
import { useScenarioStore } from './scenario-store.ts';

const scenario = useScenarioStore();
const naming = shallowRef<InstanceType<typeof NameDialog>['$props']>();

function askToCreate(): void {
  naming.value = {
    title: 'New scenario',
    note: 'It starts empty: type or paste your orders, or import files into it.',
    action: 'Create',
    name: 'New scenario',
    take: actions.createEmptyScenario,
  };
}

function askToDuplicate(): void {
  naming.value = {
    title: 'Duplicate for a what-if',
    note: 'Add a shift or a machine in the copy, plan it, and compare the two. The original stays as it is.',
    action: 'Duplicate',
    name: `${scenario.name.slice(0, 180)}, what if`,
    take: actions.duplicateScenario,
  };
}

function askToRename(): void {
  naming.value = { title: 'Rename scenario', action: 'Rename', name: scenario.name, take: actions.renameScenario };
}

const ifOpen = (run: () => unknown) => () => (scenario.isOpen ? run() : reportWarning('No scenario is open yet.'));

useCommand({ id: 'newScenario', label: 'New scenario', run: askToCreate });
useCommand({ id: 'duplicateScenario', label: 'Duplicate the scenario', run: ifOpen(askToDuplicate) });
useCommand({ id: 'renameScenario', label: 'Rename the scenario', run: ifOpen(askToRename) });
useCommand({ id: 'deleteScenario', label: 'Delete the scenario', run: ifOpen(actions.deleteScenario) });
useCommand({ id: 'exportBook', label: 'Export the data as a workbook', run: ifOpen(actions.exportBook) });
useCommand({ id: 'saveScenarioFile', label: 'Save to a file', keys: ['Mod+S'], run: ifOpen(actions.saveScenarioFile) });
useCommand({ id: 'openScenarioFile', label: 'Open a scenario file', run: actions.chooseScenarioFile });
</script>

<template>
  <NameDialog v-if="naming" v-bind="naming" @close="naming = undefined" />
</template>
