<script setup lang="ts">
import type { Component } from 'vue';

defineProps<{ label: string; icon: Component; current?: boolean }>();
</script>

<template>
  <button type="button" class="item" :aria-current="current ? 'page' : undefined">
    <component :is="icon" :size="16" />
    <span class="label truncate">{{ label }}</span>
    <slot />
  </button>
</template>

<style scoped>
.item {
  display: flex;
  flex: none;
  align-items: center;
  gap: 9px;
  width: 100%;
  height: 30px;
  padding: 0 8px;
  border: 0;
  border-radius: var(--radius);
  background: none;
  font-weight: 500;
  text-align: left;
  cursor: pointer;
}

.item:hover {
  background: var(--hover);
}

.item[aria-current] {
  background: var(--accent-soft);
  color: var(--accent);
}

.item:not([aria-current]) > .lucide {
  color: var(--text-muted);
}

.label {
  flex: 1;
}
</style>
