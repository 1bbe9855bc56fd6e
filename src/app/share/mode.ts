import { create } from 'zustand';

/** Presenting and embedding show the lesson and its results, without the editor. */
export type Mode = 'work' | 'present' | 'embed';

const query = new URLSearchParams(location.search);

export const useMode = create<{ mode: Mode }>(() => ({
  mode: (['embed', 'present'] as const).find((mode) => query.has(mode)) ?? 'work',
}));

export function present(): void {
  useMode.setState({ mode: 'present' });
  // Where the full screen is barred, the window will do.
  document.documentElement.requestFullscreen?.().catch(() => undefined);
}

export function stopPresenting(): void {
  if (useMode.getState().mode !== 'present') return;
  useMode.setState({ mode: 'work' });
  if (document.fullscreenElement) void document.exitFullscreen();
}

document.addEventListener('fullscreenchange', () => document.fullscreenElement ?? stopPresenting());
