import { nodePosition } from '../../mesh/mesh';
import type { Frame } from '../../results/frame';
import { loadRestraints, springRestraints, supportRestraints } from '../restraints';
import type { Specimen } from '../specimen';
import type { Body } from './body';

/** Makes a reader of the force that each support and imposed displacement exerts. What two hold counts for the first. */
export function reactionReader(specimen: Specimen, body: Body): () => Frame['reactions'] {
  const { dimension } = specimen.mesh;
  const { discretisation } = body;
  const taken = new Set<number>();
  const groups = [...supportRestraints(specimen), ...springRestraints(specimen), ...loadRestraints(specimen)].flatMap(
    (restraints) => {
      const held: [unknown: number, axis: number][] = [];
      const middle = new Array<number>(dimension).fill(0);
      for (const { node, direction } of restraints) {
        const position = nodePosition(specimen.mesh, node);
        for (let k = 0; k < dimension; k++) {
          const unknown = discretisation.unknownAt(node) + k;
          middle[k] += position[k] / restraints.length;
          if (direction[k] && !taken.has(unknown)) held.push([unknown, k]);
          if (direction[k]) taken.add(unknown);
        }
      }
      return held.length ? { at: middle, held } : [];
    },
  );
  return () =>
    groups.map(({ at, held }) => {
      const force = at.map(() => 0);
      for (const [unknown, k] of held) force[k] += body.reaction(unknown);
      return { at, force };
    });
}
