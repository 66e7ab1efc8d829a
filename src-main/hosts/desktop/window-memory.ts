import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { app, screen, type Rectangle } from 'electron';
import { z } from 'zod';

const memorySchema = z.object({
  bounds: z.object({ x: z.int(), y: z.int(), width: z.int(), height: z.int() }).optional(),
  maximized: z.boolean(),
  saveFolder: z.string(),
});

/** Kept apart from the database: it belongs to this computer's screens and folders, not in a backup. */
export type WindowMemory = z.infer<typeof memorySchema>;

const memoryFile = () => join(app.getPath('userData'), 'window.json');

/** Whether the title bar can be reached, which it cannot where the window's screen has been unplugged. */
function isOnScreen(bounds: Rectangle): boolean {
  const { x, y, width, height } = screen.getDisplayMatching(bounds).bounds;
  const middle = bounds.x + bounds.width / 2;
  return middle > x && middle < x + width && bounds.y >= y && bounds.y < y + height;
}

export function recallWindow(): WindowMemory {
  try {
    const memory = memorySchema.parse(JSON.parse(readFileSync(memoryFile(), 'utf8')));
    return memory.bounds && isOnScreen(memory.bounds) ? memory : { ...memory, bounds: undefined };
  } catch {
    return { maximized: false, saveFolder: app.getPath('documents') };
  }
}

export function rememberWindow(memory: WindowMemory): void {
  try {
    writeFileSync(memoryFile(), JSON.stringify(memory));
  } catch {
    // The next window then has the usual size, which is no reason to hold up closing.
  }
}
