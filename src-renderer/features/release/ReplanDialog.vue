<script setup lang="ts">
import { Plus } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed, reactive, ref, useId } from 'vue';
import type { Moment } from '#shared/book/book.ts';
import { momentAt, timeOf } from '#shared/book/clock.ts';
import { expectedProgress, type OrderProgress } from '#shared/release/progress.ts';
import { releasedPlanOf } from '#shared/release/released-plan.ts';
import { replanEdit, type Replan } from '#shared/release/replan-edit.ts';
import { useScenarioStore } from '#renderer/features/scenarios/scenario-store.ts';
import AppDialog from '#renderer/ui/AppDialog.vue';
import { focusBadField } from '#renderer/ui/bad-field.ts';
import { formatCount } from '#renderer/ui/format.ts';
import FormField from '#renderer/ui/FormField.vue';
import MomentInput from '#renderer/ui/MomentInput.vue';
import { readAmount, writeNumber } from '#renderer/ui/number-text.ts';
import ParsedInput from '#renderer/ui/ParsedInput.vue';
import { messageOf } from '#renderer/ui/report.ts';
import BreakdownRow from './BreakdownRow.vue';
import DurationInput from './DurationInput.vue';
import { timeNow } from './now.ts';
import ProgressTable from './ProgressTable.vue';

const emit = defineEmits<{ close: []; plan: [] }>();

const scenario = useScenarioStore();
const { settings, axis } = scenario;
const released = releasedPlanOf(scenario.book);
const formId = useId();

const lastStart = Math.max(0, timeOf(axis, released.asOf, 'start'));
const start = ref<Moment>(momentAt(settings, Math.max(lastStart, timeNow(axis) ?? 0)));
const frozenWindow = ref(released.frozenWindow);
const moveThreshold = ref(released.moveThreshold);
const breakdowns = reactive<Replan['breakdowns']>([]);
const corrections = reactive(new Map<string, Partial<OrderProgress>>());
const fault = ref<string>();

const now = computed(() => timeOf(axis, start.value, 'start'));
const progressAt = computed(() => expectedProgress(scenario.book));
const progress = computed(() => progressAt.value(now.value).map((row) => ({ ...row, ...corrections.get(row.order) })));
const unplannedCount = computed(
  () => scenario.book.orders.filter((order) => !order.done).length - progress.value.length,
);

function addBreakdown(): void {
  const length = settings.clock === 'calendar' ? 24 * 60 : 1;
  breakdowns.push({
    machine: scenario.book.machines[0]?.id,
    from: start.value,
    to: momentAt(settings, now.value + length),
    reason: 'Breakdown',
  });
}

async function save(thenPlan: boolean): Promise<void> {
  if (focusBadField(document.getElementById(formId))) return;
  try {
    const edit = replanEdit(scenario.book, {
      now: now.value,
      progress: progress.value,
      breakdowns,
      frozenWindow: frozenWindow.value,
      moveThreshold: moveThreshold.value,
    });
    if (!(await scenario.edit(edit, 'Replan'))) return;
  } catch (error) {
    fault.value = messageOf(error);
    return;
  }
  if (thenPlan) emit('plan');
  emit('close');
}
</script>

<template>
  <AppDialog title="Replan" :width="860" @close="emit('close')">
    <form :id="formId" @submit.prevent>
      <div class="fields">
        <FormField caption="New start" hint="Nothing new begins earlier.">
          <MomentInput v-model="start" label="New start" required :settings />
        </FormField>
        <FormField caption="Frozen window" hint="Work that begins within it stays put.">
          <DurationInput v-model="frozenWindow" label="Frozen window" :axis />
        </FormField>
        <FormField caption="Least gain for a move" hint="An order moves only if that earns more.">
          <ParsedInput
            v-model="moveThreshold"
            label="Least gain for a move"
            required
            :read="readAmount"
            :write="writeNumber"
          >
            <template #suffix
              ><span class="muted">{{ settings.currency }}</span></template
            >
          </ParsedInput>
        </FormField>
      </div>

      <ProgressTable
        :progress
        :corrected="corrections"
        @correct="(order, change) => corrections.set(order, { ...corrections.get(order), ...change })"
      />

      <BreakdownRow
        v-for="(_, index) in breakdowns"
        :key="index"
        v-model="breakdowns[index]"
        @remove="breakdowns.splice(index, 1)"
      />
      <div class="more">
        <NButton size="small" @click="addBreakdown">
          <template #icon><Plus :size="14" /></template>
          Add a breakdown
        </NButton>
        <span class="muted">
          {{ formatCount(unplannedCount, 'new or rejected order') }} will be considered. Add more under Orders, or
          import them.
        </span>
      </div>
    </form>
    <template #actions>
      <p v-if="fault" class="fault" role="alert">{{ fault }}</p>
      <NButton @click="emit('close')">Cancel</NButton>
      <NButton @click="save(false)">Save only</NButton>
      <NButton type="primary" @click="save(true)">Save and plan</NButton>
    </template>
  </AppDialog>
</template>

<style scoped>
form {
  display: flex;
  flex-direction: column;
  gap: 12px;
}

.fields {
  display: grid;
  grid-template-columns: repeat(3, 1fr);
  gap: 16px;
}

.more {
  display: flex;
  align-items: center;
  justify-content: space-between;
  gap: 16px;
}

.fault {
  flex: 1;
  align-self: center;
  color: var(--danger);
}
</style>
