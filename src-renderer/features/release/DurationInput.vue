<script setup lang="ts">
import { InputError } from '#shared/errors.ts';
import { SECONDS_PER, type TimeAxis, type TimeUnit } from '#shared/planning/problem.ts';
import { readDuration, writeNumber } from '#renderer/ui/number-text.ts';
import ParsedInput from '#renderer/ui/ParsedInput.vue';
import { formatDuration } from '#renderer/ui/time-format.ts';

/** A length of time on the axis, such as `2 h 30 min`. A bare number is hours, wherever the axis has a unit at all. */
const { axis, size = undefined } = defineProps<{ label: string; axis: TimeAxis; size?: 'small' }>();
const length = defineModel<number>({ required: true });

const BARE_UNIT: TimeUnit = 'hour';

function read(text: string): number {
  const { timeUnit } = axis;
  const value = readDuration(text, timeUnit && BARE_UNIT);
  if (value < 0) throw new InputError('A length of time cannot be negative.');
  return timeUnit ? (value * SECONDS_PER[BARE_UNIT]) / SECONDS_PER[timeUnit] : value;
}

const write = (value: number) => (axis.timeUnit ? formatDuration(value, axis) : writeNumber(Number(value.toFixed(6))));
</script>

<template>
  <ParsedInput v-model="length" :label :size required :read :write />
</template>
