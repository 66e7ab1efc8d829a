<script setup lang="ts" generic="T">
import { NInput } from 'naive-ui';
import { nextTick, ref, useId, useTemplateRef, watch } from 'vue';
import { messageOf } from './report.ts';

/** A text field for a typed value. It takes the text on Enter or on leaving, and keeps bad text with its reason. */
const props = defineProps<{
  label: string;
  /** Throws an error that says what is wrong. */
  read(text: string): T;
  write(value: T): string;
  placeholder?: string;
  required?: boolean;
  disabled?: boolean;
  size?: 'small' | 'medium';
}>();
const value = defineModel<T | undefined>();
defineSlots<{ suffix?(): unknown }>();

const text = ref('');
const isBeingTyped = ref(false);
const fault = ref<string>();
const faultId = useId();
const field = useTemplateRef('field');
const written = () => (value.value === undefined ? '' : props.write(value.value));

function showValue(): void {
  // Text that is selected to be typed over stays so, or what is typed would be added to it.
  const input = field.value?.inputElRef;
  if (input && input === document.activeElement && input.selectionStart !== input.selectionEnd)
    void nextTick(() => input.select());
  isBeingTyped.value = false;
  text.value = written();
  fault.value = undefined;
}
// A value that arrives from elsewhere must not wipe out what is being typed.
watch(value, () => isBeingTyped.value || showValue(), { immediate: true });

function takeText(): void {
  isBeingTyped.value = false;
  const typed = text.value.trim();
  try {
    if (!typed && props.required) throw new Error(`${props.label} cannot be blank.`);
    if (typed !== written()) value.value = typed ? props.read(typed) : undefined;
    fault.value = undefined;
  } catch (error) {
    fault.value = messageOf(error);
  }
}

function onKeydown(event: KeyboardEvent): void {
  if (event.key === 'Escape') showValue();
  if (event.key !== 'Enter') return;
  takeText();
  // A form around the field must not be sent with the value from before.
  if (fault.value) event.preventDefault();
}
</script>

<template>
  <div class="parsed-input">
    <NInput
      ref="field"
      v-model:value="text"
      :size
      :disabled
      :placeholder="placeholder ?? ''"
      :status="fault ? 'error' : undefined"
      :input-props="{ 'aria-label': label, 'aria-invalid': !!fault, 'aria-describedby': fault && faultId }"
      @input="isBeingTyped = true"
      @blur="takeText"
      @keydown="onKeydown"
    >
      <template v-if="$slots.suffix" #suffix><slot name="suffix" /></template>
    </NInput>
    <p v-if="fault" :id="faultId" class="fault" role="alert">{{ fault }}</p>
  </div>
</template>

<style scoped>
.parsed-input {
  position: relative;
}

.fault {
  position: absolute;
  top: calc(100% + 4px);
  z-index: 20;
  width: max-content;
  max-width: 280px;
  padding: 4px 8px;
  border-radius: var(--radius);
  background: var(--danger-soft);
  box-shadow: var(--shadow);
  color: var(--danger);
  font-size: var(--font-small);
}
</style>
