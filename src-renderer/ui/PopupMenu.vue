<script setup lang="ts">
import { onMounted, ref, useTemplateRef } from 'vue';
import type { MenuItem, MenuPlace } from './menu.ts';

/** A menu in groups. naive-ui's dropdown has no roles and takes no focus, so a screen reader cannot use it. */
const props = defineProps<{ label: string; items: MenuItem[][]; place: MenuPlace }>();
const emit = defineEmits<{ close: [] }>();

const MARGIN = 8;
const opener = document.activeElement as HTMLElement | null;
const menu = useTemplateRef('menu');
const corner = ref({ x: 0, y: 0 });
const buttons = () => [...(menu.value?.querySelectorAll<HTMLElement>('button:enabled') ?? [])];

onMounted(() => {
  const { offsetWidth = 0, offsetHeight = 0 } = menu.value ?? {};
  corner.value = {
    x: Math.min(props.place.x, innerWidth - offsetWidth - MARGIN),
    y: Math.min(props.place.y, innerHeight - offsetHeight - MARGIN),
  };
  (buttons()[0] ?? menu.value)?.focus();
});

function close(): void {
  emit('close');
  opener?.focus();
}

function choose(item: MenuItem): unknown {
  close();
  return item.run();
}

function onKeydown(event: KeyboardEvent): void {
  const all = buttons();
  const at = all.indexOf(event.target as HTMLElement);
  const next = { ArrowDown: (at + 1) % all.length, ArrowUp: at - 1, Home: 0, End: -1 }[event.key];
  if (next !== undefined) all.at(next)?.focus();
  else if (event.key === 'Escape' || event.key === 'Tab') close();
  else return;
  event.preventDefault();
}
</script>

<template>
  <Teleport to="body">
    <section class="backdrop" :aria-label="label" @click.self="close" @contextmenu.prevent>
      <div
        ref="menu"
        class="menu"
        role="menu"
        tabindex="0"
        :aria-label="label"
        :style="{ left: `${corner.x}px`, top: `${corner.y}px` }"
        @keydown.stop="onKeydown"
      >
        <div v-for="(group, index) in items.filter((each) => each.length > 0)" :key="index" role="group">
          <button
            v-for="item in group"
            :key="item.label"
            type="button"
            role="menuitem"
            tabindex="-1"
            :disabled="item.disabled"
            @click="choose(item)"
            @mousemove="($event.currentTarget as HTMLElement).focus()"
          >
            <span class="icon muted"><component :is="item.icon" v-if="item.icon" :size="15" /></span>
            <span class="truncate">{{ item.label }}</span>
            <span v-if="item.hint" class="hint muted">{{ item.hint }}</span>
          </button>
        </div>
      </div>
    </section>
  </Teleport>
</template>

<style scoped>
.backdrop {
  position: fixed;
  inset: 0;
  z-index: 4000;
}

.menu {
  position: absolute;
  width: max-content;
  min-width: 200px;
  max-width: 380px;
  max-height: calc(100vh - 16px);
  overflow-y: auto;
  border: 1px solid var(--border);
  border-radius: 8px;
  background: var(--raised);
  box-shadow: var(--shadow);
}

[role='group'] {
  max-height: 50vh;
  padding: 4px;
  overflow-y: auto;
}

[role='group'] + [role='group'] {
  border-top: 1px solid var(--border);
}

button {
  display: flex;
  align-items: center;
  gap: 8px;
  width: 100%;
  height: 28px;
  padding: 0 8px;
  border: 0;
  border-radius: 4px;
  background: none;
}

button:focus {
  outline: none;
  background: var(--accent-soft);
}

button:disabled {
  opacity: 0.45;
}

.icon {
  display: flex;
  flex: none;
  width: 15px;
}

.hint {
  margin-left: auto;
  padding-left: 16px;
  font-size: var(--font-small);
  white-space: nowrap;
}
</style>
