import { spaceOf } from '../../../model/spaces';
import type { Location } from '../../mesh/places/locator';
import { apart, extentsOf } from '../../mesh/vectors';
import type { FieldInfo } from '../../results/frame';
import type { SiteForce } from '../forces';
import type { Restraint } from '../restraints';
import type { Body } from './body';
import type { LinearForm } from './constraints';
import type { Discretisation } from './discretisation';

/** An index and its coefficient. */
export type Term = readonly [index: number, coefficient: number];

/**
 * What a plate or a frame adds to a discretisation. Its fields are not interpolated each by itself, some of its unknowns
 * belong to no node, and its results are stress resultants.
 */
export interface Structure {
  /** The unknowns of the nodes come first, and there are so many. */
  readonly nodalSize: number;
  readonly fields: readonly FieldInfo[];
  /** Each of the space's fields at a location, in the unknowns. */
  formsAt(location: Location): readonly (readonly Term[])[];
  /** The same for a monitor, where the unknowns tell more than the element's own interpolation does. */
  readAt?(location: Location): readonly (readonly Term[])[];
  /** What it has to do about the forces of a load, beside sharing them among the unknowns. */
  noteLoad?(load: number, parts: readonly SiteForce[], forces: Float64Array): void;
  /** Forms that must stay zero, given what restrains the nodes. */
  constraints(restraints: readonly Restraint[]): LinearForm[];
  /** In place of the test for the rigid motions of a continuum. */
  checkHeld?(restraints: readonly Restraint[]): void;
  /** The resultants among its fields, which are all on the display nodes. */
  resultants(body: Body): Record<string, Float64Array>;
  /** The rest of them, but for the displacement. */
  details(body: Body): Record<string, Float64Array>;
  /** A location as a mean of display nodes. */
  displayTerms(location: Location): readonly Term[];
}

/** Each of the space's fields at a location, whatever the body. */
export function formsAt(discretisation: Discretisation, location: Location): readonly (readonly Term[])[] {
  if (discretisation.structure) return discretisation.structure.formsAt(location);
  const { unknowns, values } = discretisation.interpolate(location);
  return spaceOf(discretisation.specimen.model).unknowns.map((_, field) =>
    unknowns.map((first, a): Term => [first + field, values[a]]),
  );
}

export const valueOf = (terms: readonly Term[], values: ArrayLike<number>): number =>
  terms.reduce((sum, [index, coefficient]) => sum + coefficient * values[index], 0);

/** Which of the space's fields an unknown of a plate or a frame is, or −1 if it belongs to no node. */
export const fieldIn = ({ specimen, structure }: Discretisation, unknown: number): number =>
  unknown < (structure?.nodalSize ?? 0) ? unknown % spaceOf(specimen.model).unknowns.length : -1;

/** Whether an unknown is a displacement, and not a rotation or one of an element's own. */
export function isTranslation(discretisation: Discretisation, unknown: number): boolean {
  const { unknowns } = spaceOf(discretisation.specimen.model);
  return unknowns[discretisation.structure ? fieldIn(discretisation, unknown) : unknown % unknowns.length]?.[0] === 'u';
}

/** For a plate or a frame: 1 for each force, and for each moment the inverse of a tenth of the body's size. */
export function forceWeights(discretisation: Discretisation): Float64Array | undefined {
  if (!discretisation.structure) return undefined;
  const lever = apart(...extentsOf(discretisation.specimen.mesh.coordinates)) / 10;
  return new Float64Array(discretisation.size).map((_, i) => (isTranslation(discretisation, i) ? 1 : 1 / lever));
}
