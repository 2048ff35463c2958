import {
  createTheme,
  darken,
  lighten,
  type SimplePaletteColorOptions,
  type PaletteOptions,
} from '@mui/material';
import { BORDER, colour, FONT, schemes, tint, variablesOf, type Colours } from '../ui/tokens.ts';

/** `hovered` shades a filled button away from the colour of its text. */
function paletteOf(colours: Colours, hovered: typeof darken): PaletteOptions {
  const main = (value: string): SimplePaletteColorOptions => ({
    main: value,
    dark: hovered(value, 0.2),
    contrastText: colours.onAccent,
  });
  return {
    primary: main(colours.accent),
    error: main(colours.critical),
    warning: main(colours.major),
    info: main(colours.info),
    success: main(colours.good),
    background: { default: colours.page, paper: colours.surface },
    text: { primary: colours.text, secondary: colours.muted },
    divider: colours.border,
  };
}

const floating = { border: BORDER, boxShadow: '0 8px 28px rgb(0 0 0 / 16%)' };

export const theme = createTheme({
  cssVariables: { colorSchemeSelector: '[data-theme="%s"]' },
  colorSchemes: {
    light: { palette: paletteOf(schemes.light, darken) },
    dark: { palette: paletteOf(schemes.dark, lighten) },
  },
  shape: { borderRadius: 6 },
  typography: {
    fontFamily: FONT,
    fontSize: 13,
    h1: { fontSize: 19, fontWeight: 620, letterSpacing: '-0.015em', lineHeight: 1.4 },
    h2: { fontSize: 15, fontWeight: 620, letterSpacing: '-0.01em', lineHeight: 1.4 },
    h3: { fontSize: 13, fontWeight: 620, lineHeight: 1.5 },
    body1: { fontSize: 13.5 },
    body2: { fontSize: 13 },
    caption: { fontSize: 12 },
    button: { fontSize: 13, fontWeight: 550, textTransform: 'none' },
  },
  components: {
    MuiCssBaseline: {
      styleOverrides: {
        ':root, [data-theme="light"]': variablesOf(schemes.light),
        '[data-theme="dark"]': variablesOf(schemes.dark),
        // Inter would turn the x of a prefix such as 54x1 into a times sign.
        body: { fontFeatureSettings: '"calt" 0' },
        time: { fontVariantNumeric: 'tabular-nums' },
        '*': { scrollbarWidth: 'thin', scrollbarColor: `${colour('line')} transparent` },
        ':focus-visible, .MuiButtonBase-root.Mui-focusVisible': {
          outline: `2px solid ${colour('accent')}`,
          outlineOffset: -2,
        },
        '.MuiInputBase-input:focus-visible, .MuiPaper-root:focus-visible, .MuiList-root:focus-visible': {
          outline: 'none',
        },
        '.MuiButton-contained.Mui-focusVisible': { outlineOffset: '2px !important' },
        '.lucide': { flexShrink: 0 },
        '@media (prefers-reduced-motion: reduce)': {
          '*': { animation: 'none !important', transition: 'none !important' },
        },
      },
    },
    MuiButtonBase: { defaultProps: { disableRipple: true } },
    MuiButton: {
      defaultProps: { disableElevation: true, size: 'small' },
      styleOverrides: {
        root: { minHeight: 32, paddingInline: 12, fontSize: 13, whiteSpace: 'nowrap', flexShrink: 0 },
        outlined: {
          borderColor: colour('border'),
          backgroundColor: colour('surface'),
          '&.MuiButton-colorPrimary:not(.Mui-disabled)': { color: colour('text') },
        },
        startIcon: { marginRight: 6 },
      },
    },
    MuiIconButton: {
      defaultProps: { size: 'small' },
      styleOverrides: { root: { borderRadius: 6, padding: 7, color: colour('muted') } },
    },
    MuiToggleButtonGroup: {
      defaultProps: { size: 'small' },
      styleOverrides: { root: { backgroundColor: colour('surface') } },
    },
    MuiToggleButton: {
      styleOverrides: {
        root: {
          height: 32,
          paddingInline: 11,
          gap: 6,
          fontSize: 13,
          color: colour('muted'),
          whiteSpace: 'nowrap',
          '&.Mui-selected': { backgroundColor: tint('accent'), color: colour('text') },
        },
      },
    },
    MuiTextField: { defaultProps: { size: 'small', fullWidth: true } },
    MuiOutlinedInput: { styleOverrides: { root: { backgroundColor: colour('surface') } } },
    MuiFormHelperText: { styleOverrides: { root: { marginInline: 2 } } },
    MuiAutocomplete: { defaultProps: { size: 'small' }, styleOverrides: { paper: floating } },
    MuiCheckbox: { defaultProps: { size: 'small' } },
    MuiChip: {
      defaultProps: { size: 'small' },
      styleOverrides: { root: { borderRadius: 5, fontSize: 12.5 } },
    },
    MuiLink: { defaultProps: { underline: 'hover' } },
    MuiPaper: { defaultProps: { elevation: 0 }, styleOverrides: { root: { backgroundImage: 'none' } } },
    MuiPopover: { styleOverrides: { paper: floating } },
    MuiMenu: { defaultProps: { transitionDuration: 80 } },
    MuiMenuItem: {
      defaultProps: { dense: true },
      styleOverrides: { root: { gap: 10, marginInline: 6, paddingInline: 10, borderRadius: 5 } },
    },
    MuiDialog: {
      defaultProps: { fullWidth: true, maxWidth: 'xs' },
      styleOverrides: { paper: { ...floating, borderRadius: 10 } },
    },
    MuiDialogTitle: { styleOverrides: { root: { fontSize: 15, fontWeight: 620, overflowWrap: 'anywhere' } } },
    MuiDialogActions: { styleOverrides: { root: { padding: '8px 24px 20px' } } },
    MuiBackdrop: {
      styleOverrides: {
        root: {
          '&:not(.MuiBackdrop-invisible)': {
            backgroundColor: 'rgb(8 10 16 / 36%)',
            '[data-theme="dark"] &': { backgroundColor: 'rgb(0 0 0 / 62%)' },
          },
        },
      },
    },
    MuiTooltip: {
      defaultProps: { disableInteractive: true, enterDelay: 400 },
      styleOverrides: {
        tooltip: { fontSize: 12, backgroundColor: colour('text'), color: colour('surface') },
      },
    },
    MuiAlert: {
      styleOverrides: {
        root: { fontSize: 13 },
        message: { overflowWrap: 'anywhere' },
        action: { paddingTop: 1 },
      },
    },
  },
});
