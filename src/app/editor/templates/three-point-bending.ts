import { z } from 'zod';
import { usualConcrete } from '../library';
import { beam, beamDimensions, NOTCH_FITS } from './beam';
import { template } from './template';

const dimensions = z.strictObject(beamDimensions).refine(({ notch, depth }) => notch < depth, NOTCH_FITS);

export const threePointBending = template('Three-point bending', dimensions, usualConcrete(), (sizes) =>
  beam(sizes, [0]),
);
