<script setup lang="ts">
import { ref } from 'vue';
import type { MenuItem, MenuPlace } from './menu.ts';
import PopupMenu from './PopupMenu.vue';

/** Opens a menu under the button in its slot, which binds the slot's props: `<NButton v-bind="trigger">`. */
defineProps<{ label: string; items: MenuItem[][] }>();
defineSlots<{ default(trigger: Record<string, unknown>): unknown }>();

const place = ref<MenuPlace>();

function open(event: MouseEvent): void {
  const { left, bottom } = (event.currentTarget as HTMLElement).getBoundingClientRect();
  place.value = { x: left, y: bottom + 4 };
}
</script>

<template>
  <slot v-bind="{ 'aria-haspopup': 'menu', 'aria-expanded': !!place, onClick: open }" />
  <PopupMenu v-if="place" :label :items :place @close="place = undefined" />
</template>
