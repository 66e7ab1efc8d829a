import type { TimeAxis } from '#shared/planning/problem.ts';
import type { ReleaseChange } from '#shared/release/release-changes.ts';
import { formatDuration, formatTime } from '#renderer/ui/time-format.ts';
import type { Tone } from '#renderer/ui/tone.ts';

export interface Line {
  order: string;
  tag: string;
  tone?: Tone;
  cells: string[];
}

const TAGS: Record<ReleaseChange['kind'], Pick<Line, 'tag' | 'tone'>> = {
  dropped: { tag: 'Dropped', tone: 'danger' },
  moved: { tag: 'Moved', tone: 'accent' },
  added: { tag: 'Added', tone: 'success' },
  later: { tag: 'Later', tone: 'warning' },
  earlier: { tag: 'Earlier' },
};

export function changeLine({ kind, order, before, after }: ReleaseChange, axis: TimeAxis): Line {
  const place = (row?: { machine: string; end: number }) => (row ? `${row.machine}, ${formatTime(row.end, axis)}` : '');
  const shift = before && after ? after.end - before.end : 0;
  const effects = [
    shift !== 0 && `${formatDuration(Math.abs(shift), axis)} ${shift > 0 ? 'later' : 'earlier'}`,
    after && after.late > 0 && `${formatDuration(after.late, axis)} past due`,
  ];
  return { order, ...TAGS[kind], cells: [place(before), place(after), effects.filter(Boolean).join(', ')] };
}
