<script setup lang="ts" generic="Id extends string">
/** A choice between a few parts of a view, by id and label. */
defineProps<{ label: string; tabs: Record<Id, string> }>();
const chosen = defineModel<Id>({ required: true });
</script>

<template>
  <div class="tabs" role="group" :aria-label="label">
    <button v-for="(text, id) in tabs" :key="id" type="button" :aria-pressed="id === chosen" @click="chosen = id as Id">
      {{ text }}
    </button>
  </div>
</template>

<style scoped>
.tabs {
  display: flex;
  flex: none;
  padding: 2px;
  border-radius: 7px;
  background: var(--hover);
}

button {
  height: 26px;
  padding: 0 10px;
  border: 0;
  border-radius: 5px;
  background: none;
  color: var(--text-muted);
  font-weight: 500;
  cursor: pointer;
}

button[aria-pressed='true'] {
  background: var(--background);
  box-shadow: 0 1px 2px rgb(0 0 0 / 12%);
  color: var(--text);
}
</style>
