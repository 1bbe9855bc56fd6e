import { drivePoint, type PointCurve, type PointTest } from '../core/materials/laboratory/drive';
import { propertiesOf, strengthEnvelope, type Properties } from '../core/materials/laboratory/properties';
import type { Point } from '../model/geometry';

export interface Examination {
  readonly curve: PointCurve;
  readonly properties: Properties;
  readonly envelope: readonly Point[];
}

/** Only the curve depends on the path, so the rest is kept while the user tries paths. */
const known = new Map<string, Omit<Examination, 'curve'>>();
const MOST_KNOWN = 50;

/** All that the laboratory shows of one law. */
export function examine(test: PointTest): Examination {
  const curve = drivePoint(test);
  const key = JSON.stringify([test.material, test.width, test.continuum === 'solid']);
  const rest = known.get(key) ?? { properties: propertiesOf(test), envelope: strengthEnvelope(test) };
  if (known.size >= MOST_KNOWN) known.clear();
  known.set(key, rest);
  return { curve, ...rest };
}
