import { about, length, lengthOrNone, untilFallen } from './template';

export const beamDimensions = {
  span: length('Span', 800, 'Between the supports.'),
  depth: length('Depth', 200),
  thickness: length('Thickness', 100),
  notch: lengthOrNone('Notch depth', 60),
};

export const NOTCH_FITS = 'the notch has to be less deep than the beam.';

/** A simply supported beam about x = 0, pressed down at some positions. */
export function beam(
  { span, depth, notch }: Record<'span' | 'depth' | 'notch', number>,
  presses: number[],
): {
  geometry: { regions: { name: string; outline: number[][] }[] };
} & Record<string, unknown> {
  const [end, slot, bearing] = [span / 2 + depth / 8, Math.min(depth, span) / 100, Math.min(depth, span) / 20];
  const cut = notch ? [[-slot, 0], [-slot, notch], [slot, notch], [slot, 0]] : []; // prettier-ignore
  const mouth = notch
    ? [4, 1].map((vertex) => ({ region: 'beam', vertex }))
    : [1, -1].map((side) => ({ point: [(side * span) / 4, 0] }));
  return {
    geometry: { regions: [{ name: 'beam', outline: [[-end, 0], ...cut, [end, 0], [end, depth], [-end, depth]] }] }, // prettier-ignore
    supports: [
      { name: 'pin', on: { point: [-span / 2, 0] }, ux: 0, uy: 0 },
      { name: 'roller', on: { point: [span / 2, 0] }, uy: 0 },
    ],
    loads: presses.map((x, i) => ({
      name: i ? `press ${i + 1}` : 'press',
      on: { segment: [[x - bearing, depth], [x + bearing, depth]] }, // prettier-ignore
      force: [0, -1000 / presses.length],
    })),
    monitors: [{ name: 'opening', quantity: 'ux', on: mouth[0], minus: mouth[1] }],
    mesh: {
      size: about(depth / 7),
      refine: [{ on: { segment: [[0, notch], [0, depth]] }, size: about((depth - notch) / 30) }], // prettier-ignore
    },
    analysis: untilFallen(0.15),
  };
}
