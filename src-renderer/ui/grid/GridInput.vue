<script setup lang="ts">
import { computed } from 'vue';
import { gridKeyHandler } from './grid-keys.ts';
import type { Grid } from './grid.ts';
import { ROW_HEIGHT } from './viewport.ts';

/**
 * Lies unseen on the active cell and always has the focus, so that the first key typed, an input method and the
 * clipboard all reach it. It shows once editing begins.
 */
const { grid } = defineProps<{ grid: Grid }>();
const { input, active, activeColumn, viewport, editor } = grid;
const { open, text, fault, suggestions } = editor;

const DATE_AND_TIME_WIDTH = 140;
const POPUP_ROOM = 240;

const onKeydown = gridKeyHandler(grid);
const box = computed(() => viewport.boxOf(active.value));
const style = computed(() => {
  const { top, left, width } = box.value;
  const isRoomy = open.value && activeColumn.value.kind === 'date';
  return { top: `${top}px`, left: `${left}px`, width: `${Math.max(width, isRoomy ? DATE_AND_TIME_WIDTH : 0)}px` };
});
const popupSides = computed(() => {
  const { view } = viewport;
  const [above, before] = [box.value.top - view.top, box.value.left - view.left];
  return {
    upwards: view.height - above - ROW_HEIGHT < Math.min(POPUP_ROOM, above),
    leftwards: view.width - before < 2 * POPUP_ROOM && before > POPUP_ROOM,
  };
});

function onInput(event: Event): void {
  const field = event.target as HTMLTextAreaElement;
  editor.type(field.value);
  if (!open.value) field.value = '';
}

function onClipboard(event: ClipboardEvent): void {
  const { clipboardData, type } = event;
  if (open.value || !clipboardData) return;
  if (type === 'paste' && !clipboardData.types.includes('text/plain')) return;
  event.preventDefault();
  event.stopPropagation();
  if (type === 'paste') return grid.paste(clipboardData.getData('text/plain'));
  grid.copy(clipboardData);
  if (type === 'cut') grid.clear();
}

/** A switch to another program, to look something up, leaves the cell open. */
function onBlur(): void {
  if (document.hasFocus()) editor.commit();
}

function choose(suggestion: string): void {
  text.value = suggestion;
  editor.commit();
}
</script>

<template>
  <div class="grid-input" :class="[activeColumn.kind, { open, failed: fault }]" :style>
    <textarea
      :ref="(element) => (input = (element as HTMLTextAreaElement) ?? undefined)"
      :value="text"
      rows="1"
      wrap="off"
      spellcheck="false"
      :data-idle="open ? undefined : ''"
      :aria-label="`${activeColumn.title}, row ${active.row + 1}`"
      :aria-controls="grid.id"
      :aria-activedescendant="open || !viewport.isDrawn(active) ? undefined : grid.idOf(active)"
      :aria-invalid="!!fault"
      @input="onInput"
      @keydown="onKeydown"
      @copy="onClipboard"
      @cut="onClipboard"
      @paste="onClipboard"
      @blur="onBlur"
    />
    <p v-if="fault" class="grid-popup fault" :class="popupSides" role="alert">{{ fault }}</p>
    <div
      v-else-if="suggestions.length > 0"
      class="grid-popup"
      :class="popupSides"
      role="listbox"
      aria-label="Suggestions"
      @mousedown.prevent
    >
      <div
        v-for="suggestion in suggestions"
        :key="suggestion"
        class="truncate"
        role="option"
        :aria-selected="suggestion === text"
        @click="choose(suggestion)"
      >
        {{ suggestion }}
      </div>
    </div>
  </div>
</template>
