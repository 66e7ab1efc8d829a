<script setup lang="ts">
import type { Component } from 'vue';

/** An empty, waiting or failed state. Its text says what to do next, and its actions do it. */
defineProps<{ title: string; icon: Component; failed?: boolean }>();
defineSlots<{ default?(): unknown; actions?(): unknown }>();
</script>

<template>
  <div class="empty-state" :role="failed ? 'alert' : undefined">
    <div class="symbol" :class="{ failed }"><component :is="icon" :size="20" /></div>
    <h2>{{ title }}</h2>
    <p class="muted"><slot /></p>
    <div v-if="$slots.actions" class="actions"><slot name="actions" /></div>
  </div>
</template>

<style scoped>
.empty-state {
  display: flex;
  flex-direction: column;
  align-items: center;
  gap: 6px;
  max-width: 480px;
  margin: auto;
  padding: 24px;
  text-align: center;
}

.symbol {
  display: grid;
  place-items: center;
  width: 40px;
  height: 40px;
  margin-bottom: 6px;
  border-radius: var(--radius-large);
  background: var(--accent-soft);
  color: var(--accent);
}

.symbol.failed {
  background: var(--danger-soft);
  color: var(--danger);
}

h2 {
  font-size: var(--font-title);
}

.actions {
  display: flex;
  gap: 8px;
  margin-top: 10px;
}
</style>
