<script setup lang="ts">
import { NButton, NInput } from 'naive-ui';
import { ref, useId } from 'vue';
import AppDialog from '#renderer/ui/AppDialog.vue';

const props = defineProps<{
  title: string;
  action: string;
  note?: string;
  name: string;
  take(name: string): unknown;
}>();
const emit = defineEmits<{ close: [] }>();

const text = ref(props.name);
const isBusy = ref(false);
const formId = useId();

async function submit(): Promise<void> {
  isBusy.value = true;
  try {
    await props.take(text.value.trim());
    emit('close');
  } finally {
    isBusy.value = false;
  }
}
</script>

<template>
  <AppDialog :title @close="emit('close')">
    <form :id="formId" @submit.prevent="submit">
      <p v-if="note" class="muted">{{ note }}</p>
      <NInput
        v-model:value="text"
        placeholder="Name"
        :maxlength="200"
        :input-props="{ 'aria-label': 'Name' }"
        @focus="($event.target as HTMLInputElement).select()"
      />
    </form>
    <template #actions>
      <NButton @click="emit('close')">Cancel</NButton>
      <NButton type="primary" attr-type="submit" :form="formId" :disabled="isBusy || !text.trim()">
        {{ action }}
      </NButton>
    </template>
  </AppDialog>
</template>

<style scoped>
p {
  margin-bottom: 12px;
}
</style>
