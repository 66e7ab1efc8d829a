import { computed, reactive, shallowReactive, shallowRef, watch, type Ref } from 'vue';
import { fittedWidth, sureLength } from './column-widths.ts';
import type { Cell, GridColumn } from './grid-source.ts';
import { span } from './selection.ts';

export const ROW_HEIGHT = 28;
export const HEADER_HEIGHT = 30;
const SPARE_ROWS = 4;

export interface PlacedColumn {
  column: GridColumn;
  index: number;
  left: number;
  width: number;
  style: string;
  sureLength: number;
}

/** Where each row and column lies, and which of them are in view. Only those are drawn. */
export function useViewport(
  rows: Ref<readonly unknown[]>,
  columns: Ref<readonly GridColumn[]>,
  all: () => readonly unknown[],
) {
  const scroller = shallowRef<HTMLElement>();
  const view = reactive({ top: 0, left: 0, width: 0, height: 0 });
  const draggedWidths = shallowReactive(new Map<string, number>());

  const gutterWidth = computed(() => 30 + 8 * Math.max(2, String(all().length).length));
  const fittedWidths = computed<Map<string, number>>((before) => {
    // Columns grow with their contents but never shrink, which would move cells from under the pointer.
    const widthOf = (column: GridColumn, index: number) =>
      Math.max(before?.get(column.id) ?? 0, fittedWidth(column, all(), index === 0));
    return new Map(columns.value.map((column, index) => [column.id, widthOf(column, index)]));
  });
  const placed = computed(() => {
    let right = gutterWidth.value;
    return columns.value.map((column, index): PlacedColumn => {
      const width = draggedWidths.get(column.id) ?? fittedWidths.value.get(column.id) ?? 0;
      right += width;
      return {
        column,
        index,
        left: right - width,
        width,
        style: `width:${width}px`,
        sureLength: sureLength(column, width),
      };
    });
  });
  const rightOf = (index: number) => placed.value[index].left + placed.value[index].width;
  const totalWidth = computed(() => rightOf(placed.value.length - 1));

  function columnAt(x: number): number {
    return Math.max(
      0,
      placed.value.findLastIndex(({ left }) => left <= x),
    );
  }

  const firstRow = computed(() => Math.max(0, Math.floor(view.top / ROW_HEIGHT) - SPARE_ROWS));
  const pageRows = computed(() => Math.max(1, Math.floor((view.height - HEADER_HEIGHT) / ROW_HEIGHT)));
  const rowsInView = computed(() =>
    span(firstRow.value, Math.min(rows.value.length, firstRow.value + pageRows.value + 2 * SPARE_ROWS)),
  );
  const firstColumn = computed(() => Math.max(1, columnAt(view.left + rightOf(0)) - 1));
  const lastColumn = computed(() => columnAt(view.left + view.width) + 1);
  const columnsInView = computed(() => [
    placed.value[0],
    ...placed.value.slice(firstColumn.value, lastColumn.value + 1),
  ]);

  const isDrawn = ({ row, column }: Cell) =>
    rowsInView.value.includes(row) && columnsInView.value.some(({ index }) => index === column);

  function measure(): void {
    if (!scroller.value) return;
    const { scrollTop: top, scrollLeft: left, clientWidth: width, clientHeight: height } = scroller.value;
    Object.assign(view, { top, left, width, height });
  }

  watch(scroller, (element, _, onCleanup) => {
    const observer = new ResizeObserver(measure);
    if (element) observer.observe(element);
    onCleanup(() => observer.disconnect());
  });

  /** The cell under a point of the window; row -1 is the header and column -1 the row numbers. */
  function cellAt({ clientX, clientY }: MouseEvent): Cell {
    const box = scroller.value?.getBoundingClientRect() ?? new DOMRect();
    const [x, y] = [clientX - box.left, clientY - box.top];
    return {
      row: y < HEADER_HEIGHT ? -1 : Math.floor((y - HEADER_HEIGHT + view.top) / ROW_HEIGHT),
      column: x < gutterWidth.value ? -1 : x < rightOf(0) ? 0 : columnAt(x + view.left),
    };
  }

  /** A cell's box within all that scrolls. */
  function boxOf({ row, column }: Cell) {
    const { left, width } = placed.value[column];
    return { top: HEADER_HEIGHT + row * ROW_HEIGHT, left: left + (column === 0 ? view.left : 0), width };
  }

  function reveal(cell: Cell): void {
    measure();
    const { top, left, width } = boxOf(cell);
    scroller.value?.scrollTo({
      top: Math.min(top - HEADER_HEIGHT, Math.max(view.top, top + ROW_HEIGHT - view.height)),
      left: cell.column === 0 ? view.left : Math.min(left - rightOf(0), Math.max(view.left, left + width - view.width)),
    });
    measure();
  }

  return {
    scroller,
    view,
    draggedWidths,
    gutterWidth,
    totalWidth,
    pageRows,
    rowsInView,
    columnsInView,
    isDrawn,
    measure,
    cellAt,
    boxOf,
    reveal,
  };
}
