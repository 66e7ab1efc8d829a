<script setup lang="ts">
import { computed } from 'vue';
import { useExplanation } from './explanation-store.ts';

const { reason } = defineProps<{ reason: string | undefined }>();
const explanation = useExplanation();
/** Every second part is an id such as `SO-24189`, which a line must not break at its hyphen. */
const parts = computed(() => (reason ?? explanation.standIn ?? '').split(/(\S{1,12}-\S{1,12})/));
</script>

<template>
  <p class="reason" :class="{ muted: !reason }" :title="reason">
    <span v-for="(part, at) in parts" :key="at" :class="{ id: at % 2 }">{{ part }}</span>
  </p>
</template>

<style scoped>
.reason {
  display: -webkit-box;
  flex: none;
  height: 32px;
  overflow: hidden;
  line-height: 16px;
  overflow-wrap: anywhere;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 2;
}

.id {
  white-space: nowrap;
}
</style>
