import { spaceOf } from '../../../model/spaces';
import { nodePosition } from '../../mesh/mesh';
import type { Frame } from '../../results/frame';
import { nodeTies, withTiedNodes } from '../node-ties';
import { loadRestraints, springRestraints, supportRestraints } from '../restraints';
import type { Specimen } from '../specimen';
import type { Body } from './body';
import { translationsOf } from './mass';

/** Makes a reader of the force that each support and imposed displacement exerts. What two hold counts for the first. */
export function reactionReader(specimen: Specimen, body: Body): () => Frame['reactions'] {
  const dimension = spaceOf(specimen.model).unknowns.includes('uz') ? 3 : 2;
  const { discretisation } = body;
  const taken = new Set<number>();
  const ties = nodeTies(specimen);
  const groups = [...supportRestraints(specimen), ...springRestraints(specimen), ...loadRestraints(specimen)].flatMap(
    (restraints) => {
      const held: [unknown: number, axis: number][] = [];
      const middle = new Array<number>(dimension).fill(0);
      for (const { node } of restraints)
        nodePosition(specimen.mesh, node).forEach((x, k) => (middle[k] += x / restraints.length));
      for (const [axis, field] of translationsOf(specimen)) {
        const nodes = restraints.flatMap(({ node, direction }) => (direction[field] ? node : []));
        for (const node of withTiedNodes(ties, nodes, field)) {
          const unknown = discretisation.unknownAt(node) + field;
          if (!taken.has(unknown)) held.push([unknown, 'xyz'.indexOf(axis)]);
          taken.add(unknown);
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
