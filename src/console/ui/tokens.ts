/** Every colour of the console. The MUI theme, the style sheets and the map's painter all read these. */
const light = {
  page: '#f6f7f9',
  surface: '#ffffff',
  raised: '#eff1f5',
  border: '#e0e3ea',
  line: '#8b94a7',
  text: '#161b26',
  muted: '#565f70',
  accent: '#3056d3',
  onAccent: '#ffffff',
  good: '#137545',
  info: '#17669f',
  minor: '#835f00',
  major: '#ad4308',
  critical: '#c22826',
};

export type Colour = keyof typeof light;
export type Colours = Record<Colour, string>;

const dark: Colours = {
  page: '#0d1017',
  surface: '#141922',
  raised: '#1d2431',
  border: '#283040',
  line: '#5f6b84',
  text: '#e6e9f0',
  muted: '#9aa4b7',
  accent: '#8aa5ff',
  onAccent: '#0d1017',
  good: '#4cc98a',
  info: '#6cb8ff',
  minor: '#e8c14d',
  major: '#ff9d57',
  critical: '#ff7a75',
};

export const schemes = { light, dark };

export const FONT = '"Inter Variable", system-ui, sans-serif';
export const MONOSPACE = 'ui-monospace, "SF Mono", "Cascadia Mono", "DejaVu Sans Mono", monospace';

/** A colour for CSS, in whichever scheme applies where it is used. */
export function colour(name: Colour): string {
  return `var(--${name})`;
}

export function tint(name: Colour, percent = 10): string {
  return `color-mix(in srgb, ${colour(name)} ${percent}%, transparent)`;
}

export const BORDER = `1px solid ${colour('border')}`;

export function variablesOf(colours: Colours): Record<string, string> {
  return Object.fromEntries(Object.entries(colours).map(([name, value]) => [`--${name}`, value]));
}

/** A row of a table has the height for two lines, so a text wraps once before any of it is cut. */
export const twoLines = {
  display: '-webkit-box',
  WebkitBoxOrient: 'vertical',
  WebkitLineClamp: 2,
  overflow: 'hidden',
  overflowWrap: 'anywhere',
  whiteSpace: 'normal',
  lineHeight: '17px',
} as const;
