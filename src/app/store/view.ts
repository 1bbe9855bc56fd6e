import { create } from 'zustand';
import type { View } from '../../model/view';

/** How results are shown. */
export const useView = create<View>(() => ({}));

export const setView = (changes: View): void => useView.setState(changes);

/** Every choice that it leaves out goes back to automatic. */
export const replaceView = (view: View = {}): void => useView.setState(view, true);
