<script setup lang="ts">
/** A caption over a control, which carries the same text as its own label, and a hint below. */
defineProps<{ caption: string; hint?: string }>();
</script>

<template>
  <div class="form-field">
    <span class="caption" aria-hidden="true">{{ caption }}</span>
    <slot />
    <span v-if="hint" class="hint muted">{{ hint }}</span>
  </div>
</template>

<style scoped>
.form-field {
  display: flex;
  flex-direction: column;
  gap: 4px;
  min-width: 0;
}

.caption {
  font-weight: 500;
}

.hint {
  font-size: var(--font-small);
}
</style>
