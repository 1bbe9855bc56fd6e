import type { Frame } from '../../core/results/frame';
import type { View } from '../../model/view';

/** The names of the overlays that are switched on. */
export const shownOverlays = ({ overlays }: View, frame: Frame): string[] =>
  overlays ?? (frame.overlays ?? []).flatMap(({ name, isUsual }) => (isUsual ? name : []));
