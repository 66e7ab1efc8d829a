<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import { withoutAbsent } from '#shared/collections.ts';
import { paperParameters } from '#shared/planning/paper-parameters.ts';
import { ALGORITHMS } from '#shared/planning/solve-settings.ts';
import { useComparison } from '#renderer/features/compare/comparison-store.ts';
import { useScenarioStore } from '#renderer/features/scenarios/scenario-store.ts';
import AppDialog from '#renderer/ui/AppDialog.vue';
import { formatNumber } from '#renderer/ui/format.ts';
import { writeNumber } from '#renderer/ui/number-text.ts';
import ParsedInput from '#renderer/ui/ParsedInput.vue';
import { numberReader, paperFields } from './advanced-fields.ts';
import { ALGORITHM_HELP } from './algorithms.ts';
import { DEFAULT_SETTINGS, useRunSettings, type AdvancedSettings } from './settings-store.ts';

const emit = defineEmits<{ close: [] }>();
const scenario = useScenarioStore();
const settings = useRunSettings();

function change(changed: Partial<AdvancedSettings>): void {
  settings.advanced = withoutAbsent({ ...settings.advanced, ...changed });
}

const fields = computed(() => {
  const { algorithm, seconds, seed, threads, paper } = settings.advanced;
  const parameters = paperFields(algorithm);
  const defaults = paperParameters(scenario.book.orders.length);
  return [
    {
      label: 'Time in seconds',
      value: seconds,
      placeholder: parameters.length > 0 ? 'No limit' : 'Default',
      read: numberReader(0.1, 86_400),
      set: (value?: number) => change({ seconds: value }),
    },
    {
      label: 'Seed',
      value: seed,
      placeholder: '1',
      read: numberReader(0, 1e9, 'whole number'),
      set: (value = DEFAULT_SETTINGS.seed) => change({ seed: value }),
    },
    {
      label: 'Threads',
      value: threads,
      placeholder: 'All cores',
      read: numberReader(1, 256, 'whole number'),
      set: (value?: number) => change({ threads: value }),
    },
    ...parameters.map(({ name, label, read }) => ({
      label,
      value: paper?.[name],
      placeholder: formatNumber(defaults[name], 5),
      read,
      set: (value?: number) => change({ paper: withoutAbsent({ ...paper, [name]: value }) }),
    })),
  ];
});
</script>

<template>
  <AppDialog title="Advanced" :width="880" @close="emit('close')">
    <div class="columns">
      <fieldset>
        <legend>Algorithm</legend>
        <label v-for="algorithm in ALGORITHMS" :key="algorithm" class="algorithm">
          <input
            type="radio"
            name="algorithm"
            :checked="algorithm === settings.advanced.algorithm"
            @change="change({ algorithm })"
          />
          <strong>{{ ALGORITHM_HELP[algorithm].name }}</strong>
          <span class="muted">{{ ALGORITHM_HELP[algorithm].advice }}</span>
        </label>
        <p class="muted source">EFAM, SMF, HPF and IFH are the rules of LS-MPGA in Wang and Wang (2018).</p>
      </fieldset>
      <fieldset>
        <legend>Settings</legend>
        <div v-for="{ label, value, placeholder, read, set } in fields" :key="label" class="field">
          {{ label }}
          <ParsedInput
            :model-value="value"
            size="small"
            :label
            :placeholder
            :read
            :write="writeNumber"
            @update:model-value="set"
          />
        </div>
      </fieldset>
    </div>
    <template #actions>
      <NButton class="apart" @click="useComparison().show('algorithms')">Compare algorithms</NButton>
      <NButton @click="settings.advanced = DEFAULT_SETTINGS">Reset</NButton>
      <NButton type="primary" @click="emit('close')">Done</NButton>
    </template>
  </AppDialog>
</template>

<style scoped>
.columns {
  display: grid;
  grid-template-columns: 1fr 270px;
  gap: 28px;
}

fieldset {
  min-width: 0;
  margin: 0;
  padding: 0;
  border: 0;
}

legend {
  padding: 0 0 6px;
  color: var(--text-muted);
  font-weight: 500;
}

.algorithm {
  display: grid;
  grid-template-columns: 16px 76px 1fr;
  gap: 8px;
  padding: 7px 8px;
  border-radius: var(--radius);
  cursor: pointer;
}

.algorithm:has(:checked) {
  background: var(--accent-soft);
}

.algorithm input {
  margin: 3px 0;
  align-self: start;
  accent-color: var(--accent);
}

.source {
  margin-top: 8px;
  font-size: var(--font-small);
}

.field {
  display: grid;
  grid-template-columns: 1fr 104px;
  align-items: center;
  margin-bottom: 8px;
}

.apart {
  margin-right: auto;
}
</style>
