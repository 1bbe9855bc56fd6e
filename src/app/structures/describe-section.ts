import { barAt } from '../../model/bars';
import type { Section } from '../../model/material';
import type { Model } from '../../model/model';
import { memberTheory } from '../../model/sections/section';
import { spaceOf } from '../../model/spaces';
import { unitLabel } from '../../model/units';
import { formatNumber } from '../../model/wording';

/** A section's size in a few words, where it has one. */
export function describeSection(model: Model, section: Section): string | undefined {
  const { shape, area, thickness, on } = section;
  const length = unitLabel('length', model.units);
  if (area !== undefined || barAt(model, on)) return area ? `${formatNumber(area, 6)} ${length}²` : undefined;
  if (!shape)
    return spaceOf(model).breadth === 'thickness' ? `${formatNumber(thickness, 6)} ${length} thick` : undefined;
  const kind = memberTheory(section) === 'truss' ? 'truss' : 'beam';
  if (shape.type === 'general') return `${kind} of ${formatNumber(shape.A, 6)} ${length}²`;
  return `${kind}, ${'diameter' in shape ? `⌀ ${formatNumber(shape.diameter)}` : `${formatNumber(shape.width)} × ${formatNumber(shape.depth)}`} ${length}`;
}
