<script setup lang="ts" generic="T">
import { computed, ref, useTemplateRef, watch } from 'vue';
import { useElementSize } from './element-size.ts';

/**
 * A list of equally high rows, of which only those in view exist. naive-ui's list cannot take the focus, so the
 * keyboard could not scroll it.
 */
const props = defineProps<{
  label: string;
  rows: readonly T[];
  rowHeight: number;
  keyOf?(row: T): string;
  revealed?: number;
}>();
defineSlots<{ default(props: { row: T; index: number }): unknown }>();

const SPARE_ROWS = 2;
const scroller = useTemplateRef('scroller');
const size = useElementSize(scroller);
const scrollTop = ref(0);

const first = computed(() => {
  const top = Math.min(scrollTop.value, props.rows.length * props.rowHeight - size.height);
  return Math.max(0, Math.floor(top / props.rowHeight) - SPARE_ROWS);
});
const inView = computed(() =>
  props.rows.slice(first.value, first.value + Math.ceil(size.height / props.rowHeight) + 2 * SPARE_ROWS + 1),
);

watch(
  [() => props.revealed, scroller],
  ([index = -1, element]) => {
    if (index < 0 || !element) return;
    const top = index * props.rowHeight;
    element.scrollTop = Math.min(top, Math.max(element.scrollTop, top + props.rowHeight - element.clientHeight));
  },
  { flush: 'post' },
);
</script>

<template>
  <div
    ref="scroller"
    class="virtual-rows"
    role="list"
    tabindex="0"
    :aria-label="label"
    @scroll="scrollTop = scroller?.scrollTop ?? 0"
  >
    <div :style="{ height: `${rows.length * rowHeight}px`, paddingTop: `${first * rowHeight}px` }">
      <div
        v-for="(row, offset) in inView"
        :key="keyOf?.(row) ?? first + offset"
        role="listitem"
        :aria-posinset="first + offset + 1"
        :aria-setsize="rows.length"
        :style="{ height: `${rowHeight}px` }"
      >
        <slot :row :index="first + offset" />
      </div>
    </div>
  </div>
</template>

<style scoped>
.virtual-rows {
  flex: 1;
  min-height: 0;
  overflow: hidden auto;
  overflow-anchor: none;
}
</style>
