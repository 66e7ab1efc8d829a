import { reactive, watch, type ShallowRef } from 'vue';

/** The size of an element inside its borders and scroll bars, kept up to date. */
export function useElementSize(element: Readonly<ShallowRef<HTMLElement | null>>) {
  const size = reactive({ width: 0, height: 0 });
  watch(element, (observed, _, onCleanup) => {
    if (!observed) return;
    const measure = () => Object.assign(size, { width: observed.clientWidth, height: observed.clientHeight });
    const observer = new ResizeObserver(measure);
    observer.observe(observed);
    measure();
    onCleanup(() => observer.disconnect());
  });
  return size;
}
