import { z } from 'zod';
import { usualConcrete } from '../library';
import { about, length, template } from './template';

const dimensions = z
  .strictObject({
    diameter: length('Diameter', 150),
    thickness: length('Thickness', 75),
    strip: length('Width of the strips', 20),
  })
  .refine(({ strip, diameter }) => strip < diameter / 2, 'the strips have to be narrower than the radius.');

export const brazilianDisc = template('Brazilian disc', dimensions, usualConcrete(), ({ diameter, strip }) => {
  const [r, x] = [diameter / 2, strip / 2];
  const [y, angle] = [Math.sqrt(r * r - x * x), 2 * Math.asin(x / r)];
  const [short, long] = [angle, Math.PI - angle].map((sweep) => Math.tan(sweep / 4));
  const edge = (index: number): object => ({ region: 'disc', edge: index });
  return {
    geometry: { regions: [{ name: 'disc', outline: [[-x, -y, short], [x, -y, long], [x, y, short], [-x, y, long]] }] }, // prettier-ignore
    supports: [{ name: 'lower strip', on: edge(0), ux: 0, uy: 0 }],
    loads: [{ name: 'upper strip', on: edge(2), displacement: { ux: 0, uy: -0.1 } }],
    monitors: [{ name: 'opening', quantity: 'ux', on: { point: [r / 3, 0] }, minus: { point: [-r / 3, 0] } }],
    mesh: { size: about(diameter / 14), refine: [{ on: { segment: [[0, -r], [0, r]] }, size: about(diameter / 36) }] }, // prettier-ignore
    // The two halves go on carrying load, so the test ends on the opening.
    analysis: {
      type: 'static',
      control: { type: 'auto', until: { monitor: 'opening', reaches: about(0.01 + diameter / 7500) } },
    },
  };
});
