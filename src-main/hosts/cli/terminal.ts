const BAR_WIDTH = 30;
/** Under npm or `timeout` one Ctrl-C arrives twice: from the terminal, and passed on. */
const MS_OF_ONE_KEYPRESS = 500;
const CLEAR_LINE = '\r\u001b[K';

/** A result, on standard output. */
export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

/** Anything that is not a result, on standard error. */
export function tell(text: string): void {
  clearProgress();
  process.stderr.write(`${text}\n`);
}

export function warn(warnings: readonly string[]): void {
  for (const warning of warnings) tell(`warning: ${warning}`);
}

/** Drawn only on a terminal, so that a job's log stays clean. */
export function showProgress(fraction: number, detail: string): void {
  if (!process.stderr.isTTY) return;
  const bar = '█'.repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, '░');
  const line = `${bar} ${String(Math.floor(100 * fraction)).padStart(3)}%  ${detail}`;
  process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
}

export function clearProgress(): void {
  if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE);
}

/** A reader such as `head` may leave early. That is no fault, but a full disk is. */
export function endQuietlyOnClosedPipe(): void {
  process.stderr.on('error', () => undefined);
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') return;
    tell(`error: The result could not be written to standard output (${error.message}).`);
    process.exitCode = 2;
  });
}

/** The first Ctrl-C or SIGTERM asks `work` to stop and hand over what it has; the second ends the process as usual. */
export async function stoppable<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  const release = () => process.off('SIGINT', stop).off('SIGTERM', stop);
  function stop() {
    if (controller.signal.aborted) return;
    setTimeout(release, MS_OF_ONE_KEYPRESS).unref();
    tell('Stopping, and keeping what was found. Press Ctrl-C again to quit at once.');
    controller.abort();
  }
  process.on('SIGINT', stop).on('SIGTERM', stop);
  try {
    return await work(controller.signal);
  } finally {
    release();
    clearProgress();
  }
}
