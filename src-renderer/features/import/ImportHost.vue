<script setup lang="ts">
import { FileUp } from '@lucide/vue';
import { useCommand } from '#renderer/ui/commands.ts';
import ImportDialog from './ImportDialog.vue';
import { useImportStore } from './import-store.ts';
import { chooseFiles, useIncomingFiles } from './incoming-files.ts';

const store = useImportStore();
const isHovering = useIncomingFiles();
useCommand({ id: 'import', label: 'Import order files', keys: ['Mod+I'], run: chooseFiles });
</script>

<template>
  <ImportDialog v-if="store.isOpen" />
  <div v-if="isHovering" class="drop-cover">
    <FileUp :size="32" :stroke-width="1.5" />
    <strong>{{ store.isOpen ? 'Drop to add to this import' : 'Drop to import' }}</strong>
    <span>Nothing changes until you confirm.</span>
  </div>
</template>

<style scoped>
.drop-cover {
  position: fixed;
  inset: 8px;
  z-index: 5000;
  display: grid;
  place-content: center;
  justify-items: center;
  gap: 6px;
  border: 2px dashed var(--accent);
  border-radius: var(--radius-large);
  background: var(--accent-soft);
  color: var(--accent);
  opacity: 0.96;
  pointer-events: none;
}

strong {
  font-size: var(--font-figure);
  font-weight: 600;
}
</style>
