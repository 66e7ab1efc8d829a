import type { Locator } from '@playwright/test';

// These exist in the page, where the functions given to `evaluate` run.
declare function requestAnimationFrame(callback: () => void): void;
declare const KeyboardEvent: new (type: string, init: object) => unknown;

export interface Timing {
  /** Wall milliseconds of each step. */
  steps: number[];
  /** CPU milliseconds a step on the page's main thread. A busy computer disturbs this far less. */
  cpu: number;
}

async function timed(target: Locator, act: () => Promise<number[]>): Promise<Timing> {
  const session = await target.page().context().newCDPSession(target.page());
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const cpuSeconds = async () =>
    (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration')?.value ?? NaN;
  const before = await cpuSeconds();
  const steps = await act();
  const cpu = (((await cpuSeconds()) - before) * 1000) / steps.length;
  await session.detach();
  return { steps, cpu };
}

/** From each key press until the frame that shows its result has been drawn. */
export function timeKeys(target: Locator, keys: string[]): Promise<Timing> {
  return timed(target, () =>
    target.evaluate(async (element, pressed) => {
      const steps: number[] = [];
      for (const key of pressed) {
        const start = performance.now();
        element.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true, cancelable: true }));
        await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
        steps.push(performance.now() - start);
      }
      return steps;
    }, keys),
  );
}

/** The time between frames while scrolling so many pixels a frame, turning round at each end. */
export function timeScrolling(scroller: Locator, pixels: { left: number; top: number }): Promise<Timing> {
  return timed(scroller, () =>
    scroller.evaluate(async (element, { left, top }) => {
      const steps: number[] = [];
      const position = () => element.scrollLeft + element.scrollTop;
      for (let direction = 1, stuck = 0; steps.length < 120;) {
        const [start, from] = [performance.now(), position()];
        element.scrollBy(direction * left, direction * top);
        if (position() === from) {
          if (++stuck > 1) throw new Error('There is nothing to scroll.');
          direction = -direction;
          continue;
        }
        stuck = 0;
        await new Promise<void>((resolve) => requestAnimationFrame(resolve));
        steps.push(performance.now() - start);
      }
      return steps;
    }, pixels),
  );
}
