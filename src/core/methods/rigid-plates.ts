import { spaceOf } from '../../model/spaces';
import { nodePosition } from '../mesh/mesh';
import { apart, cross, extentsOf, minus, scaled } from '../mesh/vectors';
import type { Restraint } from './restraints';
import type { Specimen } from './specimen';

/** A restraint on a sum over several nodes. */
export interface Tie extends Restraint {
  readonly others?: readonly Pick<Restraint, 'node' | 'direction'>[];
}

/** Makes the nodes under each rigid loading plate move as one body, which is free to turn. */
export function plateTies({ model, mesh, places }: Specimen): Tie[] {
  const { unknowns, rigidMotions } = spaceOf(model);
  return model.loads.flatMap(({ on, rigid }, load) => {
    if (!rigid) return [];
    const path = ['loads', load];
    const { nodes } = places.selectNodes(on, [...path, 'on']);
    const [origin, size] = [nodePosition(mesh, nodes[0]), apart(...extentsOf(mesh.coordinates))];
    // What each rigid motion does to each unknown.
    const rows = nodes.flatMap((node) =>
      unknowns.map((field) => {
        const along = ['ux', 'uy', 'uz'].map((other) => Number(other === field));
        const turning = cross(scaled(minus(nodePosition(mesh, node), origin), 1 / size), along);
        const modes = rigidMotions.map((motion) =>
          field[0] === 'r'
            ? Number(motion === field) / size
            : (motion[0] === 'u' ? along : turning)['xyz'.indexOf(motion[1])],
        );
        return { node, direction: unknowns.map((other) => Number(other === field)), modes };
      }),
    );
    // Elimination by columns, until each motion moves just one of a few leading unknowns.
    const leaders = new Map<number, (typeof rows)[number]>();
    for (const c of rigidMotions.keys()) {
      const leader = rows.reduce((best, row) => (Math.abs(row.modes[c]) > Math.abs(best.modes[c]) ? row : best));
      const pivot = [...leader.modes];
      if (Math.abs(pivot[c]) < 1e-8) continue;
      for (const row of rows) {
        const share = row.modes[c] / pivot[c];
        row.modes = row.modes.map((value, k) => (k === c ? share : value - share * pivot[k]));
      }
      leaders.set(c, leader);
    }
    const leading = new Set(leaders.values());
    return rows
      .filter((row) => !leading.has(row))
      .map(({ node, direction, modes }) => {
        const others = [...leaders].map(([c, leader]) => ({
          node: leader.node,
          direction: scaled(leader.direction, -modes[c]),
        }));
        return { node, direction, others, value: 0, path };
      });
  });
}
