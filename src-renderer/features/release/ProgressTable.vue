<script setup lang="ts">
import { NInput } from 'naive-ui';
import { computed, ref } from 'vue';
import { routingOf } from '#shared/book/routing.ts';
import type { OrderProgress } from '#shared/release/progress.ts';
import { useScenarioStore } from '#renderer/features/scenarios/scenario-store.ts';
import { formatCount, formatNumber } from '#renderer/ui/format.ts';
import SelectInput from '#renderer/ui/SelectInput.vue';
import { formatTime } from '#renderer/ui/time-format.ts';
import DurationInput from './DurationInput.vue';

const { progress, corrected } = defineProps<{ progress: OrderProgress[]; corrected: ReadonlyMap<string, unknown> }>();
const emit = defineEmits<{ correct: [order: string, change: Partial<OrderProgress>] }>();

const MOST_ROWS = 200;
const STATES: { value: OrderProgress['state']; label: string }[] = [
  { value: 'done', label: 'Done' },
  { value: 'running', label: 'Running' },
  { value: 'waiting', label: 'Not started' },
];

const scenario = useScenarioStore();
const search = ref('');
const routing = computed(() => routingOf(scenario.book));
const countOf = (state: OrderProgress['state']) => formatNumber(progress.filter((row) => row.state === state).length);

/** What needs checking: all that has begun, and the next order on each machine. A search reaches the rest. */
const matching = computed(() => {
  const text = search.value.trim().toLowerCase();
  return progress.filter((row, index) => {
    if (text) return row.order.toLowerCase().includes(text) || row.machine.toLowerCase().includes(text);
    const previous = progress[index - 1];
    const isNext = index === 0 || previous.machine !== row.machine || previous.state !== 'waiting';
    return row.state !== 'waiting' || isNext || corrected.has(row.order);
  });
});

function machinesFor({ order: id, machine }: OrderProgress) {
  const eligible = scenario.book.orders.filter((order) => order.id === id).flatMap(routing.value.optionsOf);
  return [...new Set([...eligible.map((option) => option.machine), machine])].map((value) => ({ value, label: value }));
}
</script>

<template>
  <section aria-label="Progress">
    <header>
      <h3>{{ countOf('done') }} done, {{ countOf('running') }} running, {{ countOf('waiting') }} not started</h3>
      <span class="muted">Proposed from the released plan. Correct what went otherwise.</span>
      <NInput
        v-model:value="search"
        size="small"
        placeholder="Find an order or machine"
        :input-props="{ 'aria-label': 'Find an order or machine' }"
      />
    </header>
    <div class="rows">
      <table class="plain-table">
        <thead>
          <tr>
            <th>Order</th>
            <th>Machine</th>
            <th>Planned end</th>
            <th>State</th>
            <th>Work left</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="row in matching.slice(0, MOST_ROWS)" :key="row.order">
            <td class="truncate" :title="row.order">{{ row.order }}</td>
            <td v-if="row.state === 'running'">
              <SelectInput
                :model-value="row.machine"
                :label="`Machine of ${row.order}`"
                size="small"
                :options="machinesFor(row)"
                @update:model-value="emit('correct', row.order, { machine: $event })"
              />
            </td>
            <td v-else class="truncate">{{ row.machine }}</td>
            <td>{{ formatTime(row.end, scenario.axis) }}</td>
            <td>
              <SelectInput
                :model-value="row.state"
                :label="`State of ${row.order}`"
                size="small"
                :options="STATES"
                @update:model-value="emit('correct', row.order, { state: $event })"
              />
            </td>
            <td>
              <DurationInput
                v-if="row.state === 'running'"
                :model-value="row.timeLeft"
                :label="`Work left on ${row.order}`"
                size="small"
                :axis="scenario.axis"
                @update:model-value="emit('correct', row.order, { timeLeft: $event })"
              />
            </td>
          </tr>
          <tr v-if="matching.length > MOST_ROWS">
            <td colspan="5" class="muted">
              and {{ formatCount(matching.length - MOST_ROWS, 'more order') }}. Search to reach them.
            </td>
          </tr>
          <tr v-if="matching.length === 0">
            <td colspan="5" class="muted">No open order of the released plan is found.</td>
          </tr>
        </tbody>
      </table>
    </div>
  </section>
</template>

<style scoped>
header {
  display: grid;
  grid-template-columns: auto 1fr 190px;
  align-items: center;
  gap: 12px;
  margin: 4px 0 8px;
}

.rows {
  height: clamp(160px, 100vh - 420px, 520px);
  overflow: auto;
  border: 1px solid var(--border);
  border-radius: var(--radius);
}

table {
  table-layout: fixed;
}

tbody td {
  height: 37px;
}
</style>
