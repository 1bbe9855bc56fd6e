import { z } from 'zod';
import { usualConcrete } from '../library';
import { beam, beamDimensions, NOTCH_FITS } from './beam';
import { length, template } from './template';

const dimensions = z
  .strictObject({ ...beamDimensions, inner: length('Between the loads', 260) })
  .refine(({ notch, depth }) => notch < depth, NOTCH_FITS)
  .refine(({ inner, span }) => inner < span, 'the loads have to lie between the supports.');

export const fourPointBending = template('Four-point bending', dimensions, usualConcrete(), (sizes) =>
  beam(sizes, [-sizes.inner / 2, sizes.inner / 2]),
);
