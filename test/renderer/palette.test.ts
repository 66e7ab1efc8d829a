import { expect, test } from 'vitest';
import { DARK, LIGHT } from '#renderer/ui/theme/palette.ts';

const TONES = ['accent', 'danger', 'warning', 'success'];
const PAIRS = [
  ...['text', 'textMuted', ...TONES].flatMap((text) =>
    ['background', 'surface', 'raised', 'hover', 'accentSoft'].map((ground) => [text, ground]),
  ),
  ...TONES.flatMap((tone) => [tone, 'text', 'textMuted'].map((text) => [text, `${tone}Soft`])),
  ...[...TONES, 'accentHover'].map((tone) => ['onAccent', tone]),
];

function luminance(colour) {
  const [red, green, blue] = [1, 3, 5]
    .map((at) => parseInt(colour.slice(at, at + 2), 16) / 255)
    .map((value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

test.each(Object.entries({ LIGHT, DARK }))('every text colour of %s meets WCAG AA on every ground', (_, palette) => {
  const tooFaint = PAIRS.filter((pair) => {
    const [darker, lighter] = pair.map((name) => luminance(palette[name])).sort((a, b) => a - b);
    return (lighter + 0.05) / (darker + 0.05) < 4.5;
  });
  expect(tooFaint).toEqual([]);
});
