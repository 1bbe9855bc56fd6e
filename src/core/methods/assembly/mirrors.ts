import { supportRestraints } from '../restraints';
import type { Specimen } from '../specimen';

/** For each node on a plane of symmetry, the normal of that plane. */
export function mirrorNormals(specimen: Specimen): Map<number, readonly number[]> {
  const planes = supportRestraints(specimen).filter((_, i) => specimen.model.supports[i].symmetry);
  // The first restraint of a plane is across it. Others may hold rotations.
  return new Map(planes.flatMap((restraints) => restraints.map(({ node }) => [node, restraints[0].direction])));
}
