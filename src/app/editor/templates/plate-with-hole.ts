import { z } from 'zod';
import { STEEL } from '../library';
import { about, length, template } from './template';

const dimensions = z
  .strictObject({
    length: length('Length', 400),
    width: length('Width', 200),
    hole: length('Diameter of the hole', 40),
    thickness: length('Thickness', 10),
  })
  .refine((sizes) => sizes.hole < Math.min(sizes.length, sizes.width), 'the hole has to fit into the plate.');

export const plateWithHole = template('Plate with a hole', dimensions, STEEL, (sizes) => {
  const [x, y, r] = [sizes.length / 2, sizes.width / 2, sizes.hole / 2];
  const region = 'plate';
  return {
    geometry: { regions: [{ name: region, outline: [[-x, -y], [x, -y], [x, y], [-x, y]], holes: [{ circle: [0, 0, r] }] }] }, // prettier-ignore
    supports: [{ on: { region, edge: 3 }, ux: 0 }, { on: { point: [-x, 0] }, uy: 0 }], // prettier-ignore
    loads: [{ name: 'tension', on: { region, edge: 1 }, traction: [100, 0] }],
    monitors: [{ name: 'peak stress', quantity: 'sxx', on: { region, hole: 0, vertex: 1 } }],
    mesh: { size: about(Math.min(x, y) / 6), refine: [{ on: { region, hole: 0, edge: 0 }, size: about(r / 12) }] },
  };
});
