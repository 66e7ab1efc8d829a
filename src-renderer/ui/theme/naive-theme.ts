import type { GlobalThemeOverrides } from 'naive-ui';
import { FONT_FAMILY, type Palette } from './palette.ts';

function states(name: string, colour: string, active = colour) {
  return {
    [`${name}Color`]: colour,
    [`${name}ColorSuppl`]: colour,
    [`${name}ColorHover`]: active,
    [`${name}ColorPressed`]: active,
  };
}

/** Dresses naive-ui in the palette, at a density that suits a desktop tool. */
export function naiveOverrides(palette: Palette): GlobalThemeOverrides {
  return {
    common: {
      ...states('primary', palette.accent, palette.accentHover),
      ...states('info', palette.accent, palette.accentHover),
      ...states('error', palette.danger),
      ...states('warning', palette.warning),
      ...states('success', palette.success),
      fontFamily: FONT_FAMILY,
      fontWeightStrong: '600',
      fontSize: '13px',
      fontSizeSmall: '13px',
      fontSizeMedium: '13px',
      fontSizeLarge: '14px',
      lineHeight: '1.45',
      heightSmall: '26px',
      heightMedium: '30px',
      heightLarge: '36px',
      borderRadius: '6px',
      borderRadiusSmall: '4px',
      baseColor: palette.onAccent,
      bodyColor: palette.background,
      cardColor: palette.raised,
      modalColor: palette.raised,
      popoverColor: palette.raised,
      inputColor: palette.raised,
      tableColor: palette.background,
      tableHeaderColor: palette.surface,
      hoverColor: palette.hover,
      borderColor: palette.borderStrong,
      dividerColor: palette.border,
      textColorBase: palette.text,
      textColor1: palette.text,
      textColor2: palette.text,
      textColor3: palette.textMuted,
      placeholderColor: palette.textMuted,
      iconColor: palette.textMuted,
    },
    Button: { fontWeight: '500', iconSizeSmall: '14px', iconSizeMedium: '15px', paddingMedium: '0 12px' },
    Card: { borderRadius: '10px', titleFontSizeMedium: '15px' },
    Dialog: { borderRadius: '10px', titleFontSize: '15px', padding: '20px 24px' },
    Input: { border: `1px solid ${palette.borderStrong}` },
    InternalSelection: { border: `1px solid ${palette.borderStrong}` },
    Tooltip: { color: palette.text, textColor: palette.background, padding: '5px 9px' },
  };
}
