<script setup lang="ts" generic="T extends string">
/** The platform's own list box: it has type-ahead and works with a screen reader. */
defineProps<{ label: string; options: readonly { value: T; label: string }[]; placeholder?: string; size?: 'small' }>();
const value = defineModel<T | undefined>();
</script>

<template>
  <select v-model="value" :aria-label="label" :class="size">
    <option v-if="placeholder" :value="undefined" disabled>{{ placeholder }}</option>
    <option v-for="option in options" :key="option.value" :value="option.value">{{ option.label }}</option>
  </select>
</template>

<style scoped>
select {
  width: 100%;
  min-width: 0;
  height: 30px;
  padding: 0 28px 0 11px;
  border: 1px solid var(--border-strong);
  border-radius: var(--radius);
  background: var(--raised) url('./chevron.svg') no-repeat right 8px center;
  appearance: none;
  text-overflow: ellipsis;
}

select:hover {
  border-color: var(--accent);
}

.small {
  height: 26px;
  padding-left: 9px;
}
</style>
