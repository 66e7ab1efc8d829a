<script setup lang="ts">
/** The frame of every view: a header with its toolbar, above a body that fills the window. */
defineProps<{ title: string }>();
defineSlots<{
  /** Follows the title: counts, tabs, inputs. */
  toolbar?(): unknown;
  /** At the right edge; the main action comes last. */
  actions?(): unknown;
  default(): unknown;
}>();
</script>

<template>
  <section class="page">
    <header class="page-header">
      <h1>{{ title }}</h1>
      <slot name="toolbar" />
      <div class="page-actions"><slot name="actions" /></div>
    </header>
    <div class="page-body"><slot /></div>
  </section>
</template>

<style scoped>
.page {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
  min-height: 0;
}

.page-header {
  display: flex;
  flex: none;
  flex-wrap: wrap;
  align-items: center;
  gap: 8px 12px;
  min-height: var(--header-height);
  padding: 8px var(--page-padding);
  border-bottom: 1px solid var(--border);
}

h1 {
  margin-right: 4px;
  font-size: var(--font-title);
}

.page-actions {
  display: flex;
  align-items: center;
  gap: 8px;
  margin-left: auto;
}

.page-body {
  position: relative;
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
  overflow: auto;
}
</style>
