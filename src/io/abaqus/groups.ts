import { coveringParts, toEmbedded } from '../../core/mesh/embed';
import type { Cell, Group, Mesh } from '../../core/mesh/mesh';
import { point1 } from '../../core/mesh/shapes/point1';
import { topologyOf } from '../../core/mesh/topology';
import type { EmbeddedMesh } from '../../model/mesh';
import { FREE_SIDES, SIDES, type Deck, type NamedSet } from './deck';
import { collapse } from './element-types';

const SUFFIXES = { node: 'nodes', element: 'elements', surface: 'surface' };

/**
 * Abaqus lets a node set, an element set and a surface share a name. Where both sets cover the same nodes they are one
 * group. Otherwise the name goes to the nodes, since the elements are merely those that touch a picked edge or face.
 */
export function nameSets({ sets, cells }: Deck): Map<NamedSet, string> {
  const shown = sets.filter(({ hidden, members }) => !hidden && members.size);
  const owners = new Map<string, Set<string>>();
  for (const { name, owner } of shown)
    owners.set(name.toUpperCase(), (owners.get(name.toUpperCase()) ?? new Set<string>()).add(owner));
  const holders = new Map<string, NamedSet>();
  const names = new Map<NamedSet, string>();
  for (const kind of ['node', 'surface', 'element'] as const) {
    for (const set of shown.filter((set) => set.kind === kind)) {
      const plain = set.owner && owners.get(set.name.toUpperCase())?.size !== 1 ? `${set.owner}.${set.name}` : set.name;
      const holder = holders.get(plain.toUpperCase());
      if (holder?.kind === 'node' && kind === 'element') {
        const nodes = new Set([...set.members].flatMap((cell) => cells[cell].nodes));
        if (nodes.size === holder.members.size && [...nodes].every((node) => holder.members.has(node))) {
          names.set(set, names.get(holder) ?? plain);
          continue;
        }
      }
      let name = plain;
      for (let n = 1; holders.has(name.toUpperCase()); n++) name = `${plain} ${n > 1 ? n : SUFFIXES[kind]}`;
      holders.set(name.toUpperCase(), set);
      names.set(set, name);
    }
  }
  return new Map(shown.map((set) => [set, names.get(set) ?? set.name]));
}

export function embedDeck(deck: Deck, names: ReadonlyMap<NamedSet, string>, dimension: number): EmbeddedMesh {
  const cells: Cell[] = [];
  const inBody = deck.cells.map((cell) =>
    cell.shape.domain.dimension === dimension ? cells.push(collapse(cell)) - 1 : -1,
  );
  const groups = new Map<string, Group>();
  const mesh: Mesh = { dimension, coordinates: Float64Array.from(deck.positions.flat()), cells, groups, tolerance: 0 };
  const sidesOf = (member: number): Cell[] => {
    const [index, side] = [Math.floor(member / SIDES), member % SIDES];
    const { shape, nodes } = deck.cells[index];
    if (inBody[index] < 0) return [deck.cells[index]];
    if (side !== FREE_SIDES)
      return [collapse({ shape: shape.facets[side].shape, nodes: shape.facets[side].nodes.map((a) => nodes[a]) })];
    const topology = topologyOf(mesh);
    const free = topology.facetsOf([inBody[index]]).filter((facet) => topology.isBoundary(facet));
    return free.map((facet) => topology.facetCell(facet));
  };
  const groupOf = ({ kind, members: [...members] }: NamedSet): Group => {
    if (kind === 'surface') return { cells: [], parts: members.flatMap(sidesOf) };
    if (kind === 'node')
      return {
        cells: [],
        parts: [...coveringParts(mesh, members), ...members.map((node) => ({ shape: point1, nodes: [node] }))],
      };
    return {
      cells: members.map((cell) => inBody[cell]).filter((cell) => cell >= 0),
      parts: members.filter((cell) => inBody[cell] < 0).map((cell) => deck.cells[cell]),
    };
  };
  for (const [set, name] of names) {
    // Of two sets that are one group, the elements say it all.
    if (set.kind === 'element' || !groups.has(name)) groups.set(name, groupOf(set));
  }
  return toEmbedded(mesh);
}
