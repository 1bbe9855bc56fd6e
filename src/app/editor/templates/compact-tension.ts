import { z } from 'zod';
import { STEEL } from '../library';
import { about, length, template } from './template';

const dimensions = z
  .strictObject({
    width: length('Width W', 50, 'From the line of the pins to the back.'),
    crack: length('Crack length a', 25, 'From the line of the pins.'),
    thickness: length('Thickness', 25),
  })
  .refine(
    ({ crack, width }) => crack >= 0.25 * width && crack <= 0.9 * width,
    'the crack has to be from 0.25 to 0.9 of the width.',
  );

/** In the usual proportions: 1.25 W by 1.2 W, with holes of 0.25 W that are 0.55 W apart. */
export const compactTension = template('Compact tension', dimensions, STEEL, ({ width: W, crack }) => {
  const root = crack - 0.08 * W;
  const half = [[-0.25 * W, -0.015 * W], [-0.25 * W, -0.6 * W], [W, -0.6 * W]]; // prettier-ignore
  const outline = [[root, 0], [root - 0.04 * W, -0.015 * W], ...half, ...half.map(([x, y]) => [x, -y]).reverse(), [root - 0.04 * W, 0.015 * W]]; // prettier-ignore
  const pin = (hole: number): object => ({ region: 'specimen', hole, edge: 0 });
  return {
    geometry: {
      regions: [
        { name: 'specimen', outline, holes: [1, -1].map((side) => ({ circle: [0, side * 0.275 * W, 0.125 * W] })) },
      ],
      cracks: [{ name: 'crack', path: [[root, 0], [crack, 0]] }], // prettier-ignore
    },
    // The pins balance each other, so these carry nothing.
    supports: [
      { name: 'pin', on: { region: 'specimen', vertex: 4 }, ux: 0, uy: 0 },
      { name: 'roller', on: { region: 'specimen', vertex: 5 }, ux: 0 },
    ],
    loads: [
      { name: 'upper pin', on: pin(0), force: [0, 10_000] },
      { name: 'lower pin', on: pin(1), force: [0, -10_000] },
    ],
    monitors: [
      {
        name: 'opening',
        quantity: 'uy',
        on: { region: 'specimen', vertex: 7 },
        minus: { region: 'specimen', vertex: 2 },
      },
    ],
    mesh: { size: about(W / 12), refine: [{ on: { point: [crack, 0] }, size: about(W / 400) }] },
  };
});
