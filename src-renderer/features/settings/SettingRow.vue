<script setup lang="ts">
defineProps<{ label: string; note: string }>();
</script>

<template>
  <div class="setting">
    <div>
      <h3>{{ label }}</h3>
      <p class="muted">{{ note }}</p>
    </div>
    <slot :label />
  </div>
</template>

<style scoped>
.setting {
  display: grid;
  grid-template-columns: 1fr 220px;
  align-items: center;
  gap: 32px;
  padding: 12px 16px;
}

.setting + .setting {
  border-top: 1px solid var(--border);
}

h3 {
  font-weight: 500;
}

p {
  font-size: var(--font-small);
}
</style>
