/**
 * Every colour of the app. Style sheets read `textMuted` as `var(--text-muted)`; canvases read `useTheme().palette`.
 * Each text colour has a contrast of at least 4.5 on each background and on its own soft colour.
 */
export const LIGHT = {
  background: '#ffffff',
  /** Sidebar, table headers, side panels. */
  surface: '#f7f7f9',
  /** Dialogs, menus, inputs. */
  raised: '#ffffff',
  hover: '#ededf1',
  border: '#e4e4ea',
  borderStrong: '#c6c7d1',
  text: '#1c1d24',
  textMuted: '#5d606e',
  accent: '#4b53cf',
  accentHover: '#3d44b5',
  accentSoft: '#ebecfc',
  onAccent: '#ffffff',
  danger: '#bb2a2f',
  dangerSoft: '#fdecec',
  warning: '#8a5600',
  warningSoft: '#fdf3dc',
  success: '#187042',
  successSoft: '#e3f5ea',
};

export type Palette = typeof LIGHT;

export const DARK: Palette = {
  background: '#17181d',
  surface: '#111216',
  raised: '#212229',
  hover: '#282a32',
  border: '#2b2d35',
  borderStrong: '#484b58',
  text: '#e8e9ee',
  textMuted: '#a0a3b1',
  accent: '#979eff',
  accentHover: '#b1b6ff',
  accentSoft: '#282b4d',
  onAccent: '#12132b',
  danger: '#ff8f8f',
  dangerSoft: '#3d1f23',
  warning: '#efbb5a',
  warningSoft: '#382c14',
  success: '#68d197',
  successSoft: '#173225',
};

export const FONT_FAMILY = "'Inter Variable', system-ui, sans-serif";

export function cssVariables(palette: Palette): Record<string, string> {
  const variableOf = (name: string) => `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
  return Object.fromEntries(Object.entries(palette).map(([name, colour]) => [variableOf(name), colour]));
}
