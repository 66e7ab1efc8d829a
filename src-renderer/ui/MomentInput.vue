<script setup lang="ts">
import { CalendarDays } from '@lucide/vue';
import { computed, useTemplateRef } from 'vue';
import type { BookSettings, Moment } from '#shared/book/book.ts';
import { readMoment, writeMoment } from './moment-text.ts';
import ParsedInput from './ParsedInput.vue';

/** A book's moment, typed in the locale or picked from a calendar; a number in a plain book. Blank is undefined. */
const props = defineProps<{
  label: string;
  settings: Pick<BookSettings, 'clock' | 'start'>;
  placeholder?: string;
  required?: boolean;
  disabled?: boolean;
  size?: 'small' | 'medium';
}>();
const moment = defineModel<Moment | undefined>();

const picker = useTemplateRef('picker');
const day = computed({
  get: () => (typeof moment.value === 'string' ? moment.value.slice(0, 10) : ''),
  set(picked) {
    if (picked) moment.value = picked + (typeof moment.value === 'string' ? moment.value.slice(10) : '');
    else if (!props.required) moment.value = undefined;
  },
});
</script>

<template>
  <ParsedInput
    v-model="moment"
    :label
    :placeholder
    :required
    :disabled
    :size
    :read="(text) => readMoment(text, settings)"
    :write="writeMoment"
  >
    <template v-if="settings.clock === 'calendar'" #suffix>
      <button type="button" aria-label="Pick from a calendar" :disabled @click="picker?.showPicker()">
        <CalendarDays :size="14" />
      </button>
      <input ref="picker" v-model="day" type="date" tabindex="-1" aria-hidden="true" />
    </template>
  </ParsedInput>
</template>

<style scoped>
button {
  display: flex;
  margin-right: -6px;
  padding: 5px;
  border: 0;
  background: none;
  color: var(--text-muted);
  cursor: pointer;
}

input {
  position: absolute;
  inset: 0;
  visibility: hidden;
}
</style>
