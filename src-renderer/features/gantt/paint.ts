import type { TimeAxis } from '#shared/planning/problem.ts';
import type { Palette } from '#renderer/ui/theme/palette.ts';
import type { Colouring } from './colouring.ts';
import { axisLabels, LABEL_FONT, labelOf, type AxisLabels } from './labels.ts';
import type { GanttRow } from './rows.ts';
import { barsOf, shadesOf, xOf, type Bar, type TimeWindow } from './shapes.ts';

export const AXIS_HEIGHT = 38;
/** Above and below a bar. The marks for pinned and for late orders go there. */
export const BAR_MARGIN = 6;
/** Narrower bars are plain rectangles: an outline would hide their colour, and they come in thousands. */
const NARROWEST_OUTLINED = 4;

export interface Scene {
  axis: TimeAxis;
  window: TimeWindow;
  height: number;
  rowHeight: number;
  /** The rows in view, each with the y of its top. */
  rows: { row: GanttRow; y: number; isDimmed: boolean }[];
  finish: number;
  colouring: Colouring;
  pinned: ReadonlySet<string>;
  palette: Palette;
}

type Context = CanvasRenderingContext2D;

function hatch(context: Context, colour: string): CanvasPattern | string {
  const tile = new OffscreenCanvas(8, 8).getContext('2d');
  if (!tile) return colour;
  tile.strokeStyle = colour;
  tile.lineWidth = 1.8;
  tile.stroke(new Path2D('M-2 2l4-4M-2 10L10-2M6 10l4-4'));
  const pattern = context.createPattern(tile.canvas, 'repeat');
  pattern?.setTransform(new DOMMatrix().scale(0.5));
  return pattern ?? colour;
}

function paintBar(context: Context, { scheduled, x, width }: Bar, top: number, height: number, scene: Scene): void {
  const { fill, edge } = scene.colouring.swatchOf(scheduled);
  context.fillStyle = width < NARROWEST_OUTLINED ? edge : fill;
  if (width < NARROWEST_OUTLINED) return context.fillRect(x, top, width, height);
  context.strokeStyle = edge;
  context.beginPath();
  context.roundRect(Math.round(x) + 0.5, top + 0.5, Math.round(x + width) - Math.round(x) - 1, height - 1, 2.5);
  context.fill();
  context.stroke();
}

function paintRow(
  context: Context,
  { row, y, isDimmed }: Scene['rows'][number],
  scene: Scene,
  hatching: Context['fillStyle'],
) {
  const { window, rowHeight, palette } = scene;
  const top = y + BAR_MARGIN;
  const height = rowHeight - 2 * BAR_MARGIN;
  const bars = barsOf(row, window);
  const opacity = isDimmed ? 0.25 : 1;

  context.globalAlpha = opacity;
  context.fillStyle = hatching;
  for (const { x, changeoverWidth } of bars) {
    if (changeoverWidth >= 0.5) context.fillRect(x - changeoverWidth, top + 1, changeoverWidth, height - 2);
  }
  for (const bar of bars) paintBar(context, bar, top, height, scene);

  // Over the bars, so that work that pauses for the night fades there.
  context.globalAlpha = 0.78;
  context.fillStyle = palette.hover;
  for (const { x, width } of shadesOf(row, window)) context.fillRect(x, y, width, rowHeight);

  context.globalAlpha = opacity;
  for (const bar of bars) {
    const markWidth = Math.max(1, bar.width - 1);
    if (bar.scheduled.late > 0) {
      context.fillStyle = palette.danger;
      context.fillRect(bar.x, top + height + 1, markWidth, 3);
    }
    context.fillStyle = palette.text;
    if (scene.pinned.has(bar.scheduled.order)) context.fillRect(bar.x, top - 3, markWidth, 2);
    if (bar.width < 2 * NARROWEST_OUTLINED) continue;
    const label = labelOf(bar);
    context.fillText(label.text, label.x, top + height / 2 + 0.5);
  }
  context.globalAlpha = 1;
  context.fillStyle = palette.border;
  context.fillRect(0, y + rowHeight - 1, window.width, 1);
}

function paintAxis(context: Context, { ticks, periods }: AxisLabels, { window, palette }: Scene): void {
  context.fillStyle = palette.surface;
  context.fillRect(0, 0, window.width, AXIS_HEIGHT);
  context.fillStyle = palette.border;
  context.fillRect(0, AXIS_HEIGHT - 1, window.width, 1);
  for (const { x, text } of ticks) {
    context.fillStyle = palette.borderStrong;
    context.fillRect(x, AXIS_HEIGHT / 2 + 2, 1, AXIS_HEIGHT / 2 - 2);
    context.fillStyle = palette.textMuted;
    context.fillText(text, x + 4, AXIS_HEIGHT * 0.74);
  }
  context.fillStyle = palette.text;
  for (const { x, text } of periods) context.fillText(text, x, AXIS_HEIGHT * 0.3);
}

/** Draws the time axis and the rows in view. Its cost does not depend on what is out of view. */
export function paintGantt(context: Context, scene: Scene): void {
  const { window, height, palette } = scene;
  const labels = axisLabels(scene.axis, window);
  const bottom = Math.min(height, (scene.rows.at(-1)?.y ?? 0) + scene.rowHeight);
  context.font = LABEL_FONT;
  context.textBaseline = 'middle';
  context.clearRect(0, 0, window.width, height);

  context.fillStyle = palette.border;
  for (const { x } of labels.ticks) context.fillRect(x, 0, 1, bottom);
  const hatching = hatch(context, palette.textMuted);
  for (const row of scene.rows) paintRow(context, row, scene, hatching);
  context.fillStyle = palette.accent;
  context.fillRect(Math.round(xOf(window, scene.finish)), 0, 1, bottom);
  paintAxis(context, labels, scene);
}
