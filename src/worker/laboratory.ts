import { drivePoint, type PointCurve, type PointTest } from '../core/materials/laboratory/drive';
import { localisationPicture, type LocalisationStep } from '../core/materials/laboratory/localisation-picture';
import { propertiesOf, strengthEnvelope, type Properties } from '../core/materials/laboratory/properties';
import { yieldPicture, type Return } from '../core/materials/laboratory/yield-picture';
import type { Point } from '../model/geometry';

export interface Examination {
  readonly curve: PointCurve;
  /** For a law that yields. */
  readonly returns?: readonly Return[];
  /** The steps in which it dissipates. */
  readonly localisation: readonly LocalisationStep[];
  readonly properties: Properties;
  readonly envelope: readonly Point[];
}

/** The properties and the envelope do not depend on the path, so they are kept while the user tries paths. */
const known = new Map<string, Omit<Examination, 'curve' | 'returns' | 'localisation'>>();
const MOST_KNOWN = 50;

/** All that the laboratory shows of one law. */
export function examine(test: PointTest): Examination {
  const curve = drivePoint(test);
  const key = JSON.stringify([test.material, test.width, test.continuum === 'solid']);
  const rest = known.get(key) ?? { properties: propertiesOf(test), envelope: strengthEnvelope(test) };
  if (known.size >= MOST_KNOWN) known.clear();
  known.set(key, rest);
  return { curve, returns: yieldPicture(test, curve), localisation: localisationPicture(test, curve), ...rest };
}
