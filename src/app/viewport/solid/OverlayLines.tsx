import { useMemo, type ReactNode } from 'react';
import { usePalette } from '../../store/theme';
import { useView } from '../../store/view';
import { shownOverlays } from '../overlays';
import type { ResultView } from '../result-view';
import { Lines } from './shapes';

/** The overlays of a solid that are lines. Their points move with the nodes of the display mesh that they are on. */
export function OverlayLines({ view, origin }: { view: ResultView; origin: readonly number[] }): ReactNode {
  const { display, frame, magnification } = view;
  const settings = useView();
  const colour = usePalette().accent;
  const hasLines = frame.overlays?.some(({ lines }) => lines?.length) ?? false;
  const nodes = useMemo(() => {
    const count = hasLines ? display.positions.length / 3 : 0;
    return new Map(
      Array.from({ length: count }, (_, node) => [display.positions.subarray(3 * node, 3 * node + 3).join(), node]),
    );
  }, [display, hasLines]);
  const drawn = useMemo(() => {
    const shown = shownOverlays(settings, frame);
    const ends = (frame.overlays ?? []).flatMap(({ name, positions, lines = [], displacements }) =>
      (shown.includes(name) ? [...lines] : []).flatMap((i) => {
        const point = positions.subarray(3 * i, 3 * i + 3);
        const node = nodes.get(point.join());
        const moved =
          displacements?.subarray(3 * i) ??
          (node === undefined ? [0, 0, 0] : frame.fields.displacement.subarray(3 * node));
        return Array.from(point, (x, k) => x - origin[k] + magnification * moved[k]);
      }),
    );
    return new Float32Array(ends);
  }, [settings, frame, nodes, origin, magnification]);
  return drawn.length ? <Lines positions={drawn} colour={colour} opacity={0.55} /> : null;
}
