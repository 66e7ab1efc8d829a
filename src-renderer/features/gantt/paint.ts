import { groupBy } from '#shared/collections.ts';
import type { TimeAxis } from '#shared/planning/problem.ts';
import type { Palette } from '#renderer/ui/theme/palette.ts';
import type { Colouring } from './colouring.ts';
import { axisLabels, LABEL_FONT, labelOf, type AxisLabels } from './labels.ts';
import type { GanttRow } from './rows.ts';
import { barsOf, blocksOf, shadesOf, xOf, type Bar, type TimeWindow } from './shapes.ts';

export const AXIS_HEIGHT = 38;
/** Above and below a bar. The marks for pinned and for late orders go there. */
export const BAR_MARGIN = 6;
const NARROWEST_LABELLED = 10;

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

/** Plain rectangles: thousands of them cost far less than rounded ones. */
function paintBars(context: Context, bars: Bar[], top: number, height: number, colouring: Colouring): void {
  for (const [{ fill, edge, seam }, alike] of groupBy(bars, ({ scheduled }) => colouring.swatchOf(scheduled))) {
    const blocks = blocksOf(alike);
    context.fillStyle = edge;
    for (const { x, width } of blocks) context.fillRect(x, top, width, height);
    context.fillStyle = fill;
    for (const { x, width } of blocks) if (width > 2) context.fillRect(x + 1, top + 1, width - 2, height - 2);
    context.fillStyle = seam;
    for (const { seams } of blocks) for (const x of seams) context.fillRect(x, top + 1, 1, height - 2);
  }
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
  paintBars(context, bars, top, height, scene.colouring);

  // Over the bars, so that work that pauses for the night fades there.
  context.globalAlpha = 0.78;
  context.fillStyle = palette.hover;
  for (const { x, width } of shadesOf(row, window)) context.fillRect(x, y, width, rowHeight);

  context.globalAlpha = opacity;
  context.fillStyle = palette.danger;
  for (const { x, width } of blocksOf(bars.filter(({ scheduled }) => scheduled.late > 0))) {
    context.fillRect(x, top + height + 1, Math.max(3, width), 2);
  }
  context.fillStyle = palette.text;
  for (const bar of bars) {
    if (scene.pinned.has(bar.scheduled.order)) context.fillRect(bar.x, top - 3, bar.width, 2);
    const label = bar.width >= NARROWEST_LABELLED && labelOf(bar);
    if (label && label.text) context.fillText(label.text, Math.round(label.x), top + height / 2 + 0.5);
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
