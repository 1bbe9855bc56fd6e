import { InputError, type Path } from '../../../model/problem';
import { quote, suggest } from '../../../model/wording';
import { cornersOf, nodePosition, type Cell, type Group, type Mesh } from '../mesh';
import { topologyOf, type Facet, type Topology } from '../topology';
import { extentsOf, type Vector } from '../vectors';
import { Locator, type Bounds } from './locator';
import { cellSites, edgeSites, facetSites, nodeSite, type Edge, type Site } from './sites';

/** What a place is on a mesh. */
export interface Selection {
  readonly dimension: number;
  /** The nodes in it. There may be none, as for a point inside a cell. */
  readonly nodes: readonly number[];
  /** The cells that are wholly in it. */
  readonly cells: readonly number[];
  sites(): Site[];
}

/** What a place holds of each dimension, highest first. A candidate is worked out only when those before it fail. */
export type Candidates = (() => Selection | undefined)[];

export const distinct = (values: Iterable<number>): number[] => [...new Set(values)];

/** Makes selections of a mesh's cells, sides and nodes, in any dimension. */
export class Selector {
  readonly topology: Topology;
  private lazyLocator: Locator | undefined;
  private lazyExtents: Bounds | undefined;

  constructor(readonly mesh: Mesh) {
    this.topology = topologyOf(mesh);
  }

  get locator(): Locator {
    return (this.lazyLocator ??= new Locator(this.mesh));
  }

  get extents(): Bounds {
    return (this.lazyExtents ??= extentsOf(this.mesh.coordinates));
  }

  ofCells(cells: readonly number[]): Selection | undefined {
    if (!cells.length) return undefined;
    const { mesh } = this;
    let nodes: number[] | undefined;
    return {
      dimension: mesh.dimension,
      cells,
      get nodes() {
        return (nodes ??= distinct(cells.flatMap((cell) => mesh.cells[cell].nodes)));
      },
      sites: () => cells.flatMap((cell) => cellSites(mesh, cell)),
    };
  }

  ofFacets(facets: readonly Facet[]): Selection | undefined {
    if (!facets.length) return undefined;
    return {
      dimension: this.mesh.dimension - 1,
      cells: [],
      nodes: distinct(facets.flatMap((facet) => this.topology.facetCell(facet).nodes)),
      sites: () => facets.flatMap((facet) => facetSites(this.mesh, facet)),
    };
  }

  ofEdges(edges: readonly Edge[]): Selection | undefined {
    if (!edges.length) return undefined;
    return {
      dimension: 1,
      cells: [],
      nodes: distinct(edges.flatMap((edge) => this.nodesOf(edge))),
      sites: () => edges.flatMap((edge) => edgeSites(this.mesh, edge)),
    };
  }

  ofNodes(nodes: readonly number[] = []): Selection | undefined {
    return this.ofSites(0, nodes, nodes.length ? () => nodes.map((node) => nodeSite(this.mesh, node)) : []);
  }

  /** A place that need not follow the mesh. */
  ofSites(dimension: number, nodes: readonly number[], sites: Site[] | (() => Site[])): Selection | undefined {
    if (!Array.isArray(sites)) return { dimension, cells: [], nodes, sites };
    return sites.length ? { dimension, cells: [], nodes, sites: () => sites } : undefined;
  }

  nodesOf({ cell, side }: Edge): number[] {
    return side.nodes.map((a) => this.mesh.cells[cell].nodes[a]);
  }

  /** The nodes in a box whose distance from something is within the tolerance. */
  nodesWhere(box: Bounds, gap: (position: number[]) => number): number[] {
    const nearby = distinct(this.locator.near(box).flatMap((cell) => this.mesh.cells[cell].nodes));
    return nearby.filter((node) => gap(nodePosition(this.mesh, node)) <= this.mesh.tolerance);
  }

  cellsAround(nodes: readonly number[]): number[] {
    return distinct(nodes.flatMap((node) => [...this.topology.cellsAt(node)]));
  }

  /** The sides that have all their nodes among these: those on the boundary, or if there are none, the others. */
  facetsOn(nodes: readonly number[]): Facet[] {
    const { topology } = this;
    const members = new Set(nodes);
    const facets = topology
      .facetsOf(this.cellsAround(nodes))
      .filter((facet) => topology.facetCell(facet).nodes.every((node) => members.has(node)));
    const outer = facets.filter((facet) => topology.isBoundary(facet));
    return outer.length ? outer : facets;
  }

  /** The edges of some cells that have all their nodes among these, each once. */
  edgesOn(nodes: readonly number[], cells = this.cellsAround(nodes)): Edge[] {
    const members = new Set(nodes);
    const found = new Map<string, Edge>();
    for (const cell of cells) {
      for (const side of this.mesh.cells[cell].shape.edges) {
        const own = this.nodesOf({ cell, side });
        if (own.every((node) => members.has(node))) found.set(own.sort((a, b) => a - b).join(), { cell, side });
      }
    }
    return [...found.values()];
  }

  /** Whether a side is on the boundary or between two groups. */
  parting(): (facet: Facet) => boolean {
    const groups = [...this.mesh.groups.values()].map((group) => new Set(group.cells));
    return ({ cell, side }) => {
      const other = this.topology.neighbour(cell, side);
      return other < 0 || groups.some((cells) => cells.has(cell) !== cells.has(other));
    };
  }

  /** `inBody` says that a position is in the true body, where the mesh may fall a little short of it. */
  atPoint(position: Vector, inBody: boolean): Selection | undefined {
    const gap = (p: number[]): number => Math.hypot(...p.map((x, k) => x - position[k]));
    const nodes = this.nodesWhere([position, position], gap);
    // Where a slit has doubled a node, the copies share the point.
    const found = nodes.length ? nodes.map((node) => nodeSite(this.mesh, node)) : this.locator.find(position, inBody);
    return this.ofSites(0, nodes, found.map((site) => ({ position, ...site, weight: 1 / found.length }))); // prettier-ignore
  }

  group(name: string, path: Path): Group {
    const { groups } = this.mesh;
    const group = groups.get(name);
    if (!group) throw new InputError(path, `there is no group ${quote(name)}. ${suggest(name, [...groups.keys()])}`);
    return group;
  }

  inGroup(group: Group): Candidates {
    const { mesh, topology } = this;
    const partsOf = (dimension: number): Cell[] =>
      group.parts.filter(({ shape }) => shape.domain.dimension === dimension);
    const skin = (): Facet[] => topology.facetsOf(group.cells).filter((facet) => topology.isBoundary(facet));
    const edgeUnder = (part: Cell): Edge[] => {
      const [a, b] = cornersOf(part);
      const edges = [...topology.cellsAt(a)].flatMap((cell) =>
        mesh.cells[cell].shape.edges.map((side) => ({ cell, side })),
      );
      return edges.filter((edge) => [a, b].every((node) => this.nodesOf(edge).includes(node))).slice(0, 1);
    };
    const all = (): Cell[] => [...group.cells.map((cell) => mesh.cells[cell]), ...group.parts];
    return [
      () => this.ofCells(group.cells),
      () =>
        this.ofFacets(partsOf(mesh.dimension - 1).flatMap((part) => topology.facetUnder(part) ?? [])) ??
        this.ofFacets(skin()),
      () => (mesh.dimension === 3 ? this.ofEdges(partsOf(1).flatMap(edgeUnder)) : undefined),
      () => this.ofNodes(distinct(partsOf(0).flatMap((part) => part.nodes))),
      () => this.ofNodes(distinct(all().flatMap((cell) => cell.nodes))),
    ];
  }
}
