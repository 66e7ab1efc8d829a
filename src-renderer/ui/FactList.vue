<script setup lang="ts">
/** Names on the left and values on the right, a ruled line each. The slot takes further `div`s of `dt` and `dd`. */
defineProps<{ facts: [name: string, value: string][] }>();
</script>

<template>
  <dl class="fact-list">
    <div v-for="[name, value] in facts" :key="name">
      <dt class="muted">{{ name }}</dt>
      <dd>{{ value }}</dd>
    </div>
    <slot />
  </dl>
</template>

<style>
.fact-list {
  margin: 0;
}

.fact-list > div {
  display: flex;
  align-items: baseline;
  justify-content: space-between;
  gap: 12px;
  padding: 4px 0;
  border-top: 1px solid var(--border);
}

.fact-list dt {
  flex: none;
}

.fact-list dd {
  margin: 0;
  font-variant-numeric: normal;
  text-align: right;
  overflow-wrap: anywhere;
}
</style>
