import { barAt } from '../../model/bars';
import type { Load, Support } from '../../model/conditions';
import { describeSchema, variantValue } from '../../model/fields';
import type { Section } from '../../model/material';
import type { Model } from '../../model/model';
import type { Monitor } from '../../model/monitor';
import type { Place } from '../../model/place';
import { shapeSchema } from '../../model/sections/member';
import { bendsAlongZ, spaceOf } from '../../model/spaces';
import { convert, type Dimension } from '../../model/units';
import { freshName } from './drawing/parts';
import { figureOf } from './place-figure';

// What a tool puts on a place, for the user to change.

/** A round value, from one in newtons and millimetres. */
const about = ({ units }: Model, value: number, dimension: Dimension): number =>
  Number(convert(value, dimension, 'N-mm', units).toPrecision(1));

/** It goes on from the last section of its kind. */
export function usualSection(model: Model, on: Place, material: string): Section {
  const isBar = barAt(model, on) !== undefined;
  const last = model.sections.findLast((section) => (barAt(model, section.on) !== undefined) === isBar);
  if (isBar) return { on, material, thickness: 1, area: last?.area ?? about(model, 400, 'area') };
  const { kind } = spaceOf(model);
  if (kind === 'continuum' || (kind === 'plate' && !last))
    return { on, material, thickness: last?.thickness ?? about(model, 50, 'length') };
  if (last) return { ...last, on, material, ...(last.hinges && { hinges: undefined }) };
  const shapes = describeSchema(shapeSchema);
  const shape = shapeSchema.parse(shapes.kind === 'variants' && variantValue(shapes, 'rectangle', model.units));
  return { on, material, thickness: 1, shape };
}

export function usualSupport(model: Model, on: Place): Support {
  const { kind, dimension } = spaceOf(model);
  if (!bendsAlongZ(model))
    return { on, ux: 0, uy: 0, ...(kind === 'frame' && dimension === 3 && { uz: 0, rx: 0, ry: 0, rz: 0 }) };
  return { on, uz: 0, ...(kind === 'plate' && figureOf(model, on).curves.length > 0 && { hard: true }) };
}

export function usualLoad(model: Model, on: Place): Load {
  const name = freshName('load', model.loads.map((load) => load.name)); // prettier-ignore
  const { kind, dimension } = spaceOf(model);
  const { curves, isArea } = figureOf(model, on);
  const down = (size: number): [number, number, number?] => (bendsAlongZ(model) ? [0, 0, -size] : [0, -size]);
  const isLine = dimension === 3 ? typeof on === 'string' || on.segment : curves.length;
  if (kind === 'plate' && isArea) return { name, on, pressure: about(model, 0.01, 'stress') };
  if (kind !== 'continuum' && isLine) return { name, on, lineLoad: down(about(model, 10, 'forcePerLength')) };
  return { name, on, force: down(about(model, 1000, 'force')) };
}

export function usualMonitor(model: Model, on: Place): Monitor {
  const name = freshName('monitor', model.monitors.map((monitor) => monitor.name)); // prettier-ignore
  return { name, quantity: bendsAlongZ(model) ? 'uz' : 'uy', on, scale: 1 };
}
