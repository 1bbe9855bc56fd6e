import { z } from 'zod';
import { usualConcrete } from '../library';
import { about, length, template, untilFallen } from './template';

const dimensions = z
  .strictObject({
    width: length('Width', 200),
    height: length('Height', 200),
    thickness: length('Thickness', 100),
    notch: length('Notch depth', 100, 'From the top, with the groove.'),
  })
  .refine(({ notch, height }) => notch < height, 'the notch has to be less deep than the block.');

export const wedgeSplitting = template('Wedge splitting', dimensions, usualConcrete(), ({ width, height, notch }) => {
  const [x, groove, floor, slot, tip] = [width / 2, 0.075 * width, height - 0.3 * notch, width / 100, height - notch];
  const half = [[x, 0], [x, height], [groove, height], [groove, floor], [slot, floor], [slot, tip]]; // prettier-ignore
  const part = (kind: string, index: number): object => ({ region: 'block', [kind]: index });
  return {
    geometry: { regions: [{ name: 'block', outline: [...half, ...half.map(([u, v]) => [-u, v]).reverse()] }] },
    supports: [
      { name: 'pin', on: { point: [-x / 2, 0] }, ux: 0, uy: 0 },
      { name: 'roller', on: { point: [x / 2, 0] }, uy: 0 },
    ],
    loads: [
      { name: 'right jaw', on: part('edge', 2), force: [1000, 0] },
      { name: 'left jaw', on: part('edge', 8), force: [-1000, 0] },
    ],
    monitors: [{ name: 'opening', quantity: 'ux', on: part('edge', 2), minus: part('edge', 8) }],
    mesh: { size: about(width / 10), refine: [{ on: { segment: [[0, 0], [0, tip]] }, size: about(tip / 25) }] }, // prettier-ignore
    analysis: untilFallen(0.15),
  };
});
