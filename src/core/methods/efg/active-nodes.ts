import { meshfreePlaces } from '../../../model/meshfree';
import { nodeCount } from '../../mesh/mesh';
import { topologyOf } from '../../mesh/topology';
import { nodeTies } from '../node-ties';
import { axisRestraints, loadRestraints, springRestraints, supportRestraints, type Restraint } from '../restraints';
import { plateTies } from '../rigid-plates';
import type { Specimen } from '../specimen';

/** What each support, imposed displacement, rigid plate, tie and the axis ask of single nodes. */
export const nodalConditions = (specimen: Specimen): (readonly Pick<Restraint, 'node' | 'direction'>[])[] => [
  axisRestraints(specimen),
  ...supportRestraints(specimen),
  ...loadRestraints(specimen),
  [...plateTies(specimen), ...nodeTies(specimen)].flatMap((tie) => [tie, ...(tie.others ?? [])]),
];

/** 1 for each node that keeps its finite element function, so that its unknowns are its displacements. */
export function activeNodes(specimen: Specimen, parts: Int32Array): Uint8Array {
  const { model, mesh, places } = specimen;
  const topology = topologyOf(mesh);
  // Between two parts, the elements join what the supports of the nodes may not cross.
  const active = Uint8Array.from({ length: nodeCount(mesh) }, (_, node) =>
    Number(topology.cellsAt(node).some((cell, _k, cells) => parts[cell] !== parts[cells[0]])),
  );
  const activate = (nodes: Iterable<number>): void => {
    for (const node of nodes) active[node] = 1;
  };
  for (const [on, path] of meshfreePlaces(model)) activate(places.selectNodes(on, path).nodes);
  activate(springRestraints(specimen).flatMap((restraints) => restraints.map(({ node }) => node)));
  if (model.method.efg?.boundary === 'multipliers') return active;

  activate(nodalConditions(specimen).flatMap((conditions) => conditions.map(({ node }) => node)));
  model.loads.forEach(({ on, initialStrain }, i) => {
    if (initialStrain !== undefined) return;
    const { dimension, nodes } = places.select(on, ['loads', i, 'on']);
    if (dimension < mesh.dimension) activate(nodes);
  });
  return active;
}
