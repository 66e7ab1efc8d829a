/** In the window's pixels. */
export interface Point {
  x: number;
  y: number;
}

interface DragHandlers {
  /** Once a frame, also while the pointer rests, from when it has left the point where it went down. */
  move(point: Point): void;
  /** After at least one `move`. A drag is cancelled by Escape, or when the system takes the pointer. */
  end?(isCancelled: boolean): void;
}

/** A press that moves less than this is a click. */
const CLICK_PIXELS = 4;

export function followDrag(press: PointerEvent, { move, end }: DragHandlers): void {
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true };
  let point: Point = press;
  let frame: number | undefined;

  function step(): void {
    frame = requestAnimationFrame(step);
    move(point);
  }

  function finish(isCancelled: boolean): void {
    listening.abort();
    if (frame === undefined) return;
    cancelAnimationFrame(frame);
    document.documentElement.style.cursor = '';
    if (!isCancelled) move(point);
    end?.(isCancelled);
  }

  function onPointermove({ x, y }: PointerEvent): void {
    point = { x, y };
    if (frame !== undefined || Math.hypot(x - press.x, y - press.y) < CLICK_PIXELS) return;
    document.documentElement.style.cursor = 'grabbing';
    step();
  }

  window.addEventListener('pointermove', onPointermove, options);
  window.addEventListener('pointerup', () => finish(false), options);
  window.addEventListener('pointercancel', () => finish(true), options);
  window.addEventListener('keydown', ({ key }) => key === 'Escape' && finish(true), options);
}
