import type { Load, Support } from './conditions';
import { loadSchema, supportSchema } from './conditions';
import { describeSchema } from './fields';
import { fieldInSpace } from './fields-in-space';
import { sectionSchema } from './material';
import { meshingSchema } from './mesh';
import type { Model } from './model';
import type { Monitor } from './monitor';
import { bendsAlongZ, spaceOf, type SpaceInfo } from './spaces';
import type { z } from 'zod';

/** An item without the keys and choices that no form would show in a space, where they could not be removed. */
export function pruned<T extends object>(schema: z.ZodType, item: T, space: SpaceInfo): T {
  const [whole, own] = [describeSchema(schema), fieldInSpace(describeSchema(schema), space)];
  if (whole.kind !== 'object' || own.kind !== 'object') return item;
  const stays = ([key, value]: [string, unknown]): boolean => {
    const field = own.fields[key];
    if (!field) return !whole.fields[key]?.optional;
    return field.kind !== 'choice' || field.values.includes(String(value));
  };
  return Object.fromEntries(Object.entries(item).filter(stays)) as T;
}

/** A support that held the body's place still does, and one that held its rotation too. */
function supportIn(model: Model, before: SpaceInfo, support: Support): Support {
  const space = spaceOf(model);
  const holds = (kind: string): boolean =>
    before.unknowns.some(([own]) => own === kind) &&
    before.unknowns.every((name) => name[0] !== kind || support[name] !== undefined);
  const added = space.unknowns.filter((name) => !before.unknowns.includes(name));
  const isHeld = (name: string): boolean =>
    holds(name[0]) || (name === 'uz' && bendsAlongZ(model) && support.uy !== undefined);
  return pruned(
    supportSchema,
    { ...support, ...Object.fromEntries(added.filter(isHeld).map((name) => [name, 0])) },
    space,
  );
}

function swappedLoad(load: Load, toZ: boolean): Load {
  const next = { ...load };
  for (const key of ['force', 'traction', 'lineLoad', 'gravity'] as const) {
    const [x = 0, y = 0, z = 0] = load[key] ?? [];
    if (load[key] && !x && !(toZ ? z : y)) Object.assign(next, { [key]: toZ ? [0, 0, y] : [0, z] });
  }
  const { uy, uz, ...rest } = load.displacement ?? {};
  if ((toZ ? uy : uz) !== undefined) next.displacement = { ...rest, ...(toZ ? { uz: uy } : { uy: uz }) };
  return next;
}

/**
 * The sections, supports, loads and monitors of a model that has just become, or has just stopped being, a plate or a
 * frame. What acted downwards still does: along y, or along z where the body bends that way.
 */
export function withConditionsOfSpace(model: Model, old: Model): Model {
  const [before, space] = [spaceOf(old), spaceOf(model)];
  const toZ = bendsAlongZ(model);
  const swaps = toZ !== bendsAlongZ(old);
  const pairs = [['uy', 'uz'], ['vy', 'vz'], ['ay', 'az'], ['reactionY', 'reactionZ']] as const; // prettier-ignore
  const swapped = (quantity: Monitor['quantity']): Monitor['quantity'] =>
    (swaps && pairs.find((pair) => pair[toZ ? 0 : 1] === quantity)?.[toZ ? 1 : 0]) || quantity;
  return {
    ...model,
    mesh: pruned(meshingSchema, model.mesh, space),
    sections: model.sections.map((section) => pruned(sectionSchema, section, space)),
    supports: model.supports
      .map((support) => supportIn(model, before, support))
      .filter((support) => supportSchema.safeParse(support).success),
    loads: model.loads.map((load) => pruned(loadSchema, swaps ? swappedLoad(load, toZ) : load, space)),
    monitors: model.monitors.map((monitor) => ({ ...monitor, quantity: swapped(monitor.quantity) })),
  };
}
