import { ELEMENTS } from '../../../model/elements';
import type { EmbeddedMesh } from '../../../model/mesh';
import { InputError } from '../../../model/problem';
import { formatCount, formatPoint } from '../../../model/wording';
import { dot } from '../../linalg/vector';
import { SHAPE_OF } from '../shapes';
import { apart, cross, meanOf, minus, type Vector } from '../vectors';
import { Shell, type Block } from './shell';
import { faceOf, keyOf, Tetrahedra, type Tetrahedron } from './tetrahedra';
import { unfold } from './unfold';

/** Boundary elements take fewer than half as many. */
const MOST_FACES = 20_000;
const MOST_ROUNDS = 25;
/** The largest weight of a node, over the square of its shortest edge. */
const WEIGHT = 0.01;
const GOLDEN = (Math.sqrt(5) - 1) / 2;
/** A new point keeps this share of the size from the others, and this from the faces around it. */
const [CLEAR, HIGH] = [0.6, 0.12];
const GROWTH = 1.25;

const cannotFill = (at: Vector, cause: string): InputError =>
  new InputError(['mesh'], `has only surfaces, which cannot be filled near ${formatPoint(at)}: ${cause}`, at);

/**
 * Closed surfaces filled with tetrahedra, which are in no group. Their skin has the surfaces' nodes, shape and groups.
 * The `sheets` enclose nothing, and are kept as they are.
 */
export function fillSurfaces(given: EmbeddedMesh): { mesh: EmbeddedMesh; sheets: Block[] } {
  const count = given.blocks.reduce((sum, { element, cells }) => sum + (ELEMENTS[element].dimension === 2 ? cells.length : 0), 0); // prettier-ignore
  if (count > MOST_FACES) {
    const message = `has only surfaces, with ${formatCount(count)} elements, and at most ${formatCount(MOST_FACES)} can be filled. Mesh the volume.`;
    throw new InputError(['mesh'], message);
  }
  const shell = new Shell(given);
  const tetrahedra = conformingTo(shell);
  const walls = new Set([...shell.faces].map(({ nodes }) => keyOf(nodes)));
  const isWall = (face: number[]): boolean => walls.has(keyOf(face));
  const inside = insideOf(tetrahedra, isWall);
  addInnerPoints(tetrahedra, inside, shell.sizes(), isWall);

  const nodes = [...tetrahedra.points];
  const middles = new Map<string, number>();
  const cellOf = (element: Block['element'], corners: readonly number[]): number[] => {
    const shape = SHAPE_OF[element];
    const ends = shape.domain.dimension === 1 ? [[0, 1, 2]] : shape.edges.map((edge) => edge.nodes);
    const cell = [...corners];
    for (const [a, b, own] of shape.order > 1 ? ends : []) {
      const pair = [corners[a], corners[b]];
      const isOnShell = Math.max(...pair) < tetrahedra.firstCorner;
      const middle = isOnShell ? shell.middleOf(pair) : meanOf(pair.map((node) => nodes[node]));
      middles.set(keyOf(pair), (cell[own] = middles.get(keyOf(pair)) ?? nodes.push(middle) - 1));
    }
    return cell;
  };
  const blockOf = (element: Block['element'], groups: string[], cells: readonly (readonly number[])[]): Block => ({
    element,
    groups,
    cells: cells.map((corners) => cellOf(element, corners)),
  });
  const [line, triangle, tetrahedron] = shell.isQuadratic ? (['line3', 'tri6', 'tet10'] as const) : (['line2', 'tri3', 'tet4'] as const); // prettier-ignore
  const parts = given.blocks.flatMap((block): Block | Block[] => {
    const { element, groups, cells } = block;
    const { dimension } = ELEMENTS[element];
    if (!groups.length) return [];
    if (!dimension || shell.sheets.has(block)) return block;
    if (dimension === 1) return blockOf(line, groups, cells.flatMap((cell) => shell.piecesOf(cell))); // prettier-ignore
    return blockOf(triangle, groups, [...shell.faces].flatMap((face) => (face.block === block ? [face.nodes] : []))); // prettier-ignore
  });
  const body = blockOf(tetrahedron, [], [...inside].map((own) => own.nodes)); // prettier-ignore
  const held = new Set([...shell.faces].flatMap((face) => cellOf(triangle, face.nodes)));
  const folded = shell.isQuadratic && unfold(nodes, body.cells, (node) => !held.has(node));
  if (folded)
    throw cannotFill(
      nodes[folded[0]],
      'their elements are too long there for how they curve. Refine them, or mesh the volume.',
    );
  return { mesh: withUsedNodes(nodes, [body, ...parts]), sheets: [...shell.sheets] };
}

/** Flips and splits the shell's triangles until all of them are faces of its points' tetrahedra. */
function conformingTo(shell: Shell): Tetrahedra {
  const most = 3 * shell.faces.size + 200;
  for (let round = 0; ; round++) {
    const weights = new Map([...shell.sizes()].map(([node, size]) => [node, WEIGHT * size * size * ((node * node * GOLDEN) % 1)])); // prettier-ignore
    const tetrahedra = new Tetrahedra(shell.points, weights);
    const [edges, faces] = [new Set<string>(), new Set<string>()];
    for (const own of tetrahedra.all) {
      own.nodes.forEach((node, a) => {
        faces.add(keyOf(faceOf(own, a)));
        for (const other of own.nodes.slice(0, a)) edges.add(keyOf([node, other]));
      });
    }
    shell.flipTowards(edges, weights);
    const missing = [...shell.faces].filter(({ nodes }) => !faces.has(keyOf(nodes)));
    if (!missing.length) return tetrahedra;
    if (round === MOST_ROUNDS || shell.faces.size > most) {
      const at = meanOf(missing[0].nodes.map((node) => shell.points[node]));
      throw cannotFill(at, 'they cross, touch or meet too sharply there. Mend them, or mesh the volume.');
    }
    for (const face of missing) shell.split(face, edges);
  }
}

/** Those behind an odd number of walls, counted along the way with the fewest. */
function insideOf({ all, firstCorner }: Tetrahedra, isWall: (face: number[]) => boolean): Set<Tetrahedron> {
  const [inside, seen] = [new Set<Tetrahedron>(), new Set<Tetrahedron>()];
  let front = [...all].filter(({ nodes }) => nodes.includes(firstCorner));
  for (let depth = 0; front.length; depth++) {
    const behind: Tetrahedron[] = [];
    for (const own of front) {
      if (seen.has(own)) continue;
      seen.add(own);
      if (depth % 2) inside.add(own);
      own.neighbours.forEach((other, side) => other && (isWall(faceOf(own, side)) ? behind : front).push(other));
    }
    front = behind;
  }
  return inside;
}

/** A point under each wall, and then one at the centre of each sphere, wherever there is room for it. */
function addInnerPoints(
  tetrahedra: Tetrahedra,
  inside: Set<Tetrahedron>,
  sizes: Map<number, number>,
  isWall: (face: number[]) => boolean,
): void {
  const { points } = tetrahedra;
  const sizeOf = (nodes: readonly number[]): number => meanOf(nodes.map((node) => [sizes.get(node) ?? 0]))[0];
  const insert = (start: Tetrahedron, point: Vector, size: number): boolean => {
    const cavity = tetrahedra.cavityOf(start, point, 0, isWall);
    const hasRoom = cavity.faces.every(
      ({ owner, side }) =>
        tetrahedra.heightOver(owner, side, point) > HIGH * size &&
        !cavity.tetrahedra.has(owner.neighbours[side] as Tetrahedron) &&
        owner.nodes.every((node) => apart(points[node], point) > CLEAR * size),
    );
    if (!hasRoom) return false;
    for (const old of cavity.tetrahedra) inside.delete(old);
    for (const made of tetrahedra.add(point, cavity)) inside.add(made);
    sizes.set(points.length - 1, GROWTH * size);
    return true;
  };
  for (const own of inside) {
    own.nodes.some((apex, side) => {
      const face = faceOf(own, side);
      if (!isWall(face)) return false;
      const [a, b, c] = face.map((node) => points[node]);
      const normal = cross(minus(b, a), minus(c, a));
      const depth = (Math.sign(dot(normal, minus(points[apex], a))) * 0.8 * sizeOf(face)) / Math.hypot(...normal);
      return insert(own, meanOf([a, b, c]).map((x, k) => x + depth * normal[k]), sizeOf(face)); // prettier-ignore
    });
  }
  for (const own of inside) {
    const size = sizeOf(own.nodes);
    if (Math.hypot(...own.arm) > size) insert(own, own.arm.map((x, k) => x + points[own.nodes[0]][k]), size); // prettier-ignore
  }
}

function withUsedNodes(points: readonly Vector[], blocks: readonly Block[]): EmbeddedMesh {
  const used = [...new Set(blocks.flatMap(({ cells }) => cells.flat()))].sort((a, b) => a - b);
  const numbers = new Map(used.map((node, i) => [node, i]));
  return {
    nodes: used.map((node) => [points[node][0], points[node][1], points[node][2]]),
    blocks: blocks.map((block) => ({ ...block, cells: block.cells.map((cell) => cell.map((node) => numbers.get(node) ?? 0)) })), // prettier-ignore
  };
}
