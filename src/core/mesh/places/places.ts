import { boundsOf, curveBounds, distance, distanceToCurve, sagitta, type Box, type Curve } from '../../../model/curve';
import type { Geometry, Point } from '../../../model/geometry';
import { drawnCurves, regionContains } from '../../../model/loops';
import { describePlace, locate, PLACE_DIMENSIONS, type Locus, type Place } from '../../../model/place';
import { InputError, type Path } from '../../../model/problem';
import { formatPoint, quote, suggest } from '../../../model/wording';
import { cellCentre, cornersOf, nodeCount, nodePosition, type Cell, type Mesh } from '../mesh';
import { topologyOf, type Facet, type Topology } from '../topology';
import { Locator } from './locator';
import { cellSites, clippedCellSites, facetSites, nodeSite, segmentSites, totalWeight, type Site } from './sites';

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
type Candidates = (() => Selection | undefined)[];

const distinct = (values: Iterable<number>): number[] => [...new Set(values)];

export class Places {
  private readonly topology: Topology;
  private lazyLocator: Locator | undefined;

  constructor(
    readonly mesh: Mesh,
    private readonly geometry: Geometry,
  ) {
    this.topology = topologyOf(mesh);
  }

  select(place: Place, path: Path): Selection {
    const of = typeof place === 'string' ? undefined : place.of;
    const wanted = of && Math.min(PLACE_DIMENSIONS.indexOf(of), this.mesh.dimension);
    const locus = locate(place, this.geometry, path);
    for (const candidate of this.candidates(locus, path, wanted)) {
      const selection = candidate();
      if (selection && (wanted === undefined || selection.dimension === wanted)) return selection;
    }
    const at = locus.kind === 'point' ? locus.point : locus.kind === 'segment' ? locus.segment.a : undefined;
    throw new InputError(
      path,
      `${describePlace(place)} selects ${of ? `no ${of}` : 'nothing'} of the body.${this.hint(at)}`,
      at,
    );
  }

  /** For what acts on nodes and cannot be interpolated. */
  selectNodes(place: Place, path: Path): Selection {
    const selection = this.select(place, path);
    if (selection.nodes.length) return selection;
    const at = selection.sites()[0].position;
    throw new InputError(path, `${describePlace(place)} misses every node of the mesh.${this.hint(at)}`, at);
  }

  private hint(at: readonly number[] | undefined): string {
    if (!at) return '';
    const positions = Array.from({ length: nodeCount(this.mesh) }, (_, node) => nodePosition(this.mesh, node));
    return ` The nearest node is at ${formatPoint(positions.reduce((p, q) => (distance(q, at) < distance(p, at) ? q : p)))}.`;
  }

  private get locator(): Locator {
    return (this.lazyLocator ??= new Locator(this.mesh));
  }

  private candidates(locus: Locus, path: Path, wanted: number | undefined): Candidates {
    switch (locus.kind) {
      case 'group':
        return this.inGroup(locus.name, path);
      case 'point':
        return [() => this.atPoint(locus.point)];
      case 'segment':
        return this.onSegment(locus.segment);
      case 'boundary':
        return this.onBoundary(locus.curves);
      case 'box':
        return this.inBox(locus.box, wanted);
    }
  }

  private ofCells(cells: readonly number[]): Selection | undefined {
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

  private ofFacets(facets: readonly Facet[]): Selection | undefined {
    if (!facets.length) return undefined;
    const nodes = distinct(facets.flatMap((facet) => this.topology.facetCell(facet).nodes));
    return {
      dimension: this.mesh.dimension - 1,
      cells: [],
      nodes,
      sites: () => facets.flatMap((facet) => facetSites(this.mesh, facet)),
    };
  }

  private ofNodes(nodes: readonly number[] = []): Selection | undefined {
    return nodes.length
      ? { dimension: 0, cells: [], nodes, sites: () => nodes.map((node) => nodeSite(this.mesh, node)) }
      : undefined;
  }

  private nodesWhere(box: Box, gap: (position: number[]) => number): number[] {
    const nearby = distinct(this.locator.near(box).flatMap((cell) => this.mesh.cells[cell].nodes));
    return nearby.filter((node) => gap(nodePosition(this.mesh, node)) <= this.mesh.tolerance);
  }

  private facetsOn(nodes: readonly number[]): Facet[] {
    const members = new Set(nodes);
    const facets = this.topology.facetsOf(nodes.flatMap((node) => [...this.topology.cellsAt(node)]));
    return facets.filter((facet) => this.topology.facetCell(facet).nodes.every((node) => members.has(node)));
  }

  private inGroup(name: string, path: Path): Candidates {
    const { mesh, topology } = this;
    const group = mesh.groups.get(name);
    if (!group)
      throw new InputError(path, `there is no group ${quote(name)}. ${suggest(name, [...mesh.groups.keys()])}`);
    const partsOf = (dimension: number): Cell[] =>
      group.parts.filter((part) => part.shape.domain.dimension === dimension);
    const skin = (): Facet[] => topology.facetsOf(group.cells).filter((facet) => topology.isBoundary(facet));
    const sideUnder = (part: Cell): Facet[] => {
      const corners = cornersOf(part);
      const sides = topology.facetsOf(topology.cellsAt(corners[0]));
      return sides.filter((side) => corners.every((node) => topology.facetCell(side).nodes.includes(node))).slice(0, 1);
    };
    return [
      () => this.ofCells(group.cells),
      () => this.ofFacets(partsOf(mesh.dimension - 1).flatMap(sideUnder)) ?? this.ofFacets(skin()),
      () => this.ofNodes(distinct(partsOf(0).flatMap((part) => part.nodes))),
      () =>
        this.ofNodes(
          distinct([...group.cells.map((cell) => mesh.cells[cell]), ...group.parts].flatMap((cell) => cell.nodes)),
        ),
    ];
  }

  private atPoint(position: Point): Selection | undefined {
    const atNodes = this.ofNodes(this.nodesWhere([position, position], (p) => distance(p, position)));
    // Where a slit has doubled a node, the copies share the point.
    if (atNodes)
      return {
        ...atNodes,
        sites: () => atNodes.sites().map((site) => ({ ...site, weight: 1 / atNodes.nodes.length })),
      };
    const drawn =
      this.geometry.regions.some((region) => regionContains(region, position)) ||
      drawnCurves(this.geometry).some((curve) => distanceToCurve(curve, position) <= this.mesh.tolerance);
    const found = this.locator.find(position, drawn);
    const sites = found.map(({ cell, xi }) => ({ cell, xi, position, weight: 1 / found.length }));
    return sites.length ? { dimension: 0, cells: [], nodes: [], sites: () => sites } : undefined;
  }

  private onSegment(segment: Curve): Candidates {
    const nodes = this.nodesWhere(curveBounds(segment), (p) => distanceToCurve(segment, p));
    const sites = segmentSites(this.mesh, this.locator, segment);
    return [
      () => (sites.length ? { dimension: 1, cells: [], nodes, sites: () => sites } : undefined),
      () => this.ofNodes(nodes),
    ];
  }

  private onBoundary(curves: readonly Curve[]): Candidates {
    const { mesh, topology } = this;
    const gap = (p: number[]): number => Math.min(...curves.map((curve) => distanceToCurve(curve, p)));
    const nodes = this.nodesWhere(boundsOf(curves.flatMap(curveBounds)), gap);
    const members = new Set(nodes);
    const groups = [...mesh.groups.values()].map((group) => new Set(group.cells));
    const follows = (facet: Facet): boolean => {
      const side = topology.facetCell(facet);
      if (!cornersOf(side).every((node) => members.has(node))) return false;
      const [a, b] = side.nodes.map((node) => nodePosition(mesh, node) as Point);
      const sweep = curves.some((curve) => curve.sweep) ? 1.01 * (Math.PI / 2) : 0;
      const other = topology.neighbour(facet.cell, facet.side);
      const parts = other < 0 || groups.some((cells) => cells.has(facet.cell) !== cells.has(other));
      return parts && gap(cellCentre(mesh, side)) <= sagitta({ a, b, sweep }) + mesh.tolerance;
    };
    const selection = this.ofFacets(
      topology.facetsOf(nodes.flatMap((node) => [...topology.cellsAt(node)])).filter(follows),
    );
    return [() => selection, () => this.ofNodes(selection?.nodes)];
  }

  private inBox(box: Box, wanted: number | undefined): Candidates {
    const { mesh, topology } = this;
    const nodes = this.nodesWhere(box, (p) => Math.max(...p.map((x, k) => Math.max(box[0][k] - x, x - box[1][k]))));
    const members = new Set(nodes);
    const near = this.locator.near(box);
    const isWhole = (cell: number): boolean => mesh.cells[cell].nodes.every((node) => members.has(node));
    const sites = (): Site[] =>
      near.flatMap((cell) => (isWhole(cell) ? cellSites(mesh, cell) : clippedCellSites(mesh, cell, box)));
    const body: Selection = { dimension: mesh.dimension, cells: near.filter(isWhole), nodes, sites };
    const area = (box[1][0] - box[0][0]) * (box[1][1] - box[0][1]);
    const covered = (): number => totalWeight(sites()) / area;
    return [
      () => (body.cells.length ? body : undefined),
      () => {
        const facets = this.facetsOn(nodes);
        return this.ofFacets(facets.filter((facet) => topology.isBoundary(facet))) ?? this.ofFacets(facets);
      },
      // A box that is too small for any cell is still a piece of the body, unless it only picks out a boundary node.
      () => (covered() > (nodes.length && wanted === undefined ? 0.999 : 0) ? body : undefined),
      () => this.ofNodes(nodes),
    ];
  }
}
