<script setup lang="ts">
import { useExplanation } from './explanation-store.ts';

defineProps<{ reason: string | undefined }>();
const explanation = useExplanation();
</script>

<template>
  <p class="reason" :class="{ muted: !reason }" :title="reason">{{ reason ?? explanation.standIn }}</p>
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
</style>
