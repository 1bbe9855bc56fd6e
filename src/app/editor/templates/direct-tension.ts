import { z } from 'zod';
import { usualConcrete } from '../library';
import { about, length, template, untilFallen } from './template';

const dimensions = z
  .strictObject({
    width: length('Width', 60),
    height: length('Height', 125),
    thickness: length('Thickness', 50),
    notch: length('Notch depth', 10, 'On each side.'),
  })
  .refine(({ notch, width }) => 2 * notch < width, 'the notches have to leave something between them.');

export const directTension = template('Direct tension', dimensions, usualConcrete(), ({ width, height, notch }) => {
  const [x, y, slot] = [width / 2, height / 2, Math.min(width, height) / 40];
  const half = [[x, -y], [x, -slot], [x - notch, -slot], [x - notch, slot], [x, slot], [x, y]]; // prettier-ignore
  return {
    geometry: { regions: [{ name: 'prism', outline: [...half, ...half.map(([u, v]) => [-u, -v])] }] },
    supports: [{ name: 'lower grip', on: { region: 'prism', edge: 11 }, ux: 0, uy: 0 }],
    loads: [{ name: 'upper grip', on: { region: 'prism', edge: 5 }, displacement: { ux: 0, uy: 0.1 } }],
    monitors: [
      { name: 'opening', quantity: 'uy', on: { region: 'prism', vertex: 4 }, minus: { region: 'prism', vertex: 1 } },
    ],
    mesh: { size: about(width / 8), refine: [{ on: { segment: [[notch - x, 0], [x - notch, 0]] }, size: about(2 * slot) }] }, // prettier-ignore
    analysis: untilFallen(0.15),
  };
});
