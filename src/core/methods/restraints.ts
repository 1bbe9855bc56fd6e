import type { Support } from '../../model/conditions';
import type { Model } from '../../model/model';
import { describePlace, type Place } from '../../model/place';
import { formatPath, InputError, type Path } from '../../model/problem';
import { spaceOf, type Motion } from '../../model/spaces';
import { formatPoint } from '../../model/wording';
import { dot } from '../linalg/vector';
import { nodeCount, nodePosition } from '../mesh/mesh';
import type { Vector } from '../mesh/vectors';
import { hardRestraints, slopeAlong } from './plate-restraints';
import type { Specimen } from './specimen';
import { valueField } from './values';

/** A node's displacement along a direction is prescribed. */
export interface Restraint {
  readonly node: number;
  /** A coefficient for each field. */
  readonly direction: readonly number[];
  readonly value: number;
  /** Of the support or load that asks for it. */
  readonly path: Path;
}

/** For two supports or loads that disagree about a point. */
export const conflictAt = (at: Vector, path: Path, other: Path): InputError =>
  new InputError(
    path,
    `prescribes a displacement at ${formatPoint(at)}, and ${formatPath(other)} prescribes a different one there. Keep their places apart.`,
    at,
  );

type Prescribed = Partial<Record<Motion, number | string>> & Pick<Support, 'angle'>;

/** The directions that a support's own fields stand for. */
export function supportAxes(model: Model, { angle = 0 }: Pick<Support, 'angle'>): number[][] {
  const [c, s] = [Math.cos, Math.sin].map((f) => f((angle * Math.PI) / 180)).map((x) => (Math.abs(x) < 1e-12 ? 0 : x));
  const { unknowns } = spaceOf(model);
  const turn = [[c, s, 0], [-s || 0, c, 0], [0, 0, 1]]; // prettier-ignore
  return unknowns.map(([kind, own]) =>
    unknowns.map(([other, axis]) => (kind === other ? turn['xyz'.indexOf(own)]['xyz'.indexOf(axis)] : 0)),
  );
}

/** The springs of a support, each with a coefficient for each field. */
export function springsOf(
  model: Model,
  { spring, rotationSpring, angle }: Support,
): { direction: number[]; stiffness: number }[] {
  const [own, plain] = [supportAxes(model, { angle }), supportAxes(model, {})];
  return spaceOf(model).unknowns.flatMap(([kind, axis], k) => {
    const stiffness = (kind === 'u' ? spring : rotationSpring)?.['xyz'.indexOf(axis)];
    return stiffness ? { direction: (kind === 'u' ? own : plain)[k], stiffness } : [];
  });
}

function prescribe(
  { model, mesh, places }: Specimen,
  on: Place,
  values: Prescribed,
  path: Path,
  valuesPath: Path,
): Restraint[] {
  const { nodes } = places.selectNodes(on, [...path, 'on']);
  const { unknowns } = spaceOf(model);
  const axes = supportAxes(model, values);
  return unknowns.flatMap((field, k) => {
    const given = values[field];
    if (given === undefined) return [];
    const valueAt = valueField(given, [...valuesPath, field]);
    const direction = axes[k];
    return nodes.map((node) => ({ node, direction, value: valueAt(nodePosition(mesh, node)), path }));
  });
}

function symmetry({ model, mesh, places }: Specimen, on: Place, path: Path): Restraint[] {
  const selection = places.selectNodes(on, [...path, 'on']);
  const sites = selection.sites();
  const { normal, position } = sites[0];
  const offset = (p: readonly number[]): number => dot(normal ?? [], p.map((x, k) => x - position[k])); // prettier-ignore
  const stray = sites.find((site) => !site.normal || Math.abs(offset(site.position)) > 10 * mesh.tolerance);
  if (!normal || stray) {
    throw new InputError(
      [...path, 'on'],
      `${describePlace(on)} is not a ${mesh.dimension === 3 ? 'flat face' : 'straight edge'} of the body, so it cannot be a plane of symmetry.`,
      stray?.position,
    );
  }
  const direction =
    spaceOf(model).kind === 'plate' ? slopeAlong(normal) : normal.map((n) => (Math.abs(n) < 1e-9 ? 0 : n));
  // A point on the plane is its own mirror image, and so cannot turn.
  const directions = spaceOf(model).isMicropolar ? [direction, [0, 0, 1]] : [direction];
  return directions.flatMap((held) => selection.nodes.map((node) => ({ node, direction: held, value: 0, path })));
}

/** Points on the axis of an axisymmetric body stay on it. */
export function axisRestraints({ model, mesh }: Specimen): Restraint[] {
  if (spaceOf(model).breadth !== 'ring') return [];
  const nodes = Array.from({ length: nodeCount(mesh) }, (_, node) => node);
  const onAxis = nodes.filter((node) => mesh.coordinates[3 * node] <= mesh.tolerance);
  return onAxis.map((node) => ({ node, direction: [1, 0], value: 0, path: ['space'] }));
}

/** The restraints of each support. */
export const supportRestraints = (specimen: Specimen): Restraint[][] =>
  specimen.model.supports.map((support, i) => {
    const path = ['supports', i];
    if (support.symmetry) return symmetry(specimen, support.on, path);
    const given = prescribe(specimen, support.on, support, path, path);
    return support.hard ? [...given, ...hardRestraints(specimen, support.on, path)] : given;
  });

/** The directions in which each support's springs resist, as if they were rigid. */
export const springRestraints = (specimen: Specimen): Restraint[][] =>
  specimen.model.supports.map((support, i) => {
    const path = ['supports', i];
    return springsOf(specimen.model, support).flatMap(({ direction }) =>
      specimen.places
        .selectNodes(support.on, [...path, 'on'])
        .nodes.map((node) => ({ node, direction, value: 0, path })),
    );
  });

/** The restraints of each load, at a load factor of 1. */
export const loadRestraints = (specimen: Specimen): Restraint[][] =>
  specimen.model.loads.map(({ on, displacement }, i) =>
    displacement ? prescribe(specimen, on, displacement, ['loads', i], ['loads', i, 'displacement']) : [],
  );
