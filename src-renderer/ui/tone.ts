/** Names a pair of palette colours: `--danger` on `--danger-soft`. */
export type Tone = 'accent' | 'success' | 'warning' | 'danger';

export function toneStyle(tone: Tone | undefined) {
  return tone && { color: `var(--${tone})`, background: `var(--${tone}-soft)` };
}
