import { create } from 'zustand';

/** The colours that the viewport takes from the style sheet. */
const COLOURS = [
  'canvas',
  'grid',
  'grid-major',
  'ink',
  'mesh',
  'body',
  'bare',
  'accent',
  'support',
  'load',
  'monitor',
  'danger',
] as const;

export type Palette = Record<(typeof COLOURS)[number], string>;

const STORAGE_KEY = 'fissura.theme';
const systemDark = window.matchMedia('(prefers-color-scheme: dark)');

function storedChoice(): string | null {
  try {
    return localStorage.getItem(STORAGE_KEY);
  } catch {
    // Storage is barred in some embedded and private windows.
    return null;
  }
}

function apply(dark: boolean): { dark: boolean; palette: Palette } {
  document.documentElement.dataset.theme = dark ? 'dark' : 'light';
  const style = getComputedStyle(document.documentElement);
  return {
    dark,
    palette: Object.fromEntries(COLOURS.map((name) => [name, style.getPropertyValue(`--${name}`).trim()])) as Palette,
  };
}

const preferred = (): boolean => (storedChoice() ?? (systemDark.matches ? 'dark' : 'light')) === 'dark';

const useTheme = create(() => apply(preferred()));
export const usePalette = (): Palette => useTheme((state) => state.palette);

systemDark.addEventListener('change', () => useTheme.setState(apply(preferred())));

export function toggleTheme(): void {
  useTheme.setState(({ dark }) => apply(!dark));
  try {
    localStorage.setItem(STORAGE_KEY, useTheme.getState().dark ? 'dark' : 'light');
  } catch {
    // The choice then lasts for this visit.
  }
}
