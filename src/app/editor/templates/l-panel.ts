import { z } from 'zod';
import { usualConcrete } from '../library';
import { about, length, template, untilFallen } from './template';

const dimensions = z
  .strictObject({
    size: length('Overall size', 500),
    leg: length('Width of the legs', 250),
    thickness: length('Thickness', 100),
  })
  .refine(({ size, leg }) => leg < size, 'the legs have to be narrower than the panel.');

export const lPanel = template('L-panel', dimensions, usualConcrete(), ({ size, leg }) => {
  const arm = size - leg;
  return {
    geometry: { regions: [{ name: 'panel', outline: [[0, 0], [leg, 0], [leg, arm], [size, arm], [size, size], [0, size]] }] }, // prettier-ignore
    supports: [{ name: 'base', on: { region: 'panel', edge: 0 }, ux: 0, uy: 0 }],
    loads: [
      { name: 'jack', on: { segment: [0.16, 0.08].map((share) => [size - share * arm, arm]) }, force: [0, 1000] },
    ],
    monitors: [{ name: 'tip', quantity: 'uy', on: { region: 'panel', vertex: 3 } }],
    mesh: { size: about(leg / 9), refine: [{ box: [[0.04 * leg, arm - 0.04 * leg], [1.04 * leg, arm + 0.28 * leg]], size: about(leg / 32) }] }, // prettier-ignore
    analysis: untilFallen(0.2),
  };
});
