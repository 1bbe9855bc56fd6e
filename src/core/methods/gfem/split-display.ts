import type { ElementName } from '../../../model/elements';
import type { Point } from '../../../model/geometry';
import { listAt, packLists } from '../../linalg/sparse';
import type { DisplayMesh } from '../../results/frame';
import type { EnrichedDiscretisation } from './discretise';
import { along, centreOf, depthIn, fan, gapTo, sidesOf } from './polygons';
import type { Corner } from './smoother';

/** The display mesh, with the cut cells replaced by the triangles of their pieces, so that the faces are seen to part. */
export class SplitDisplay {
  readonly display: DisplayMesh;
  /** The mesh cell that each of its cells is, or is part of. */
  readonly hosts: number[] = [];
  readonly corners: Corner[] = [];
  /** The functions at each node that has been added. */
  private readonly added: { unknowns: readonly number[]; values: readonly number[] }[] = [];

  constructor(private readonly discretisation: EnrichedDiscretisation) {
    const { display: whole, approximation, setting: { host } } = discretisation; // prettier-ignore
    const positions = [...whole.positions];
    const [elements, cells]: [ElementName[], number[][]] = [[], []];
    const drawn = { triangles: [] as number[], triangleCells: [] as number[], edges: [] as number[], outline: [] as number[] }; // prettier-ignore
    const addCell = (
      cell: number,
      region: string,
      name: ElementName,
      nodes: number[],
      triangles: readonly (readonly number[])[],
    ): void => {
      for (const triangle of triangles) {
        drawn.triangles.push(...triangle.map((a) => nodes[a]));
        drawn.triangleCells.push(cells.length);
      }
      this.corners.push(...nodes.map((node) => ({ node, cell, region })));
      this.hosts.push(cell);
      elements.push(name);
      cells.push(nodes);
    };
    const addSide = (cell: number, side: number, chain: readonly number[]): void => {
      const other = host.topology.neighbour(cell, side);
      const pairs = chain.slice(1).flatMap((node, i) => [chain[i], node]);
      if (other > cell) return;
      drawn.edges.push(...pairs);
      if (other < 0 || whole.cellSections[other] !== whole.cellSections[cell]) drawn.outline.push(...pairs);
    };

    let isSplit = false;
    host.mesh.cells.forEach(({ shape }, cell) => {
      const basis = approximation.basisOf(cell);
      const own = [...listAt(whole.cells, cell)];
      if (!basis.layout.pieces.length) {
        addCell(cell, '', shape.name, own, shape.triangles ?? []);
        shape.facets.forEach(({ nodes: [first, last, ...inner] }, side) =>
          addSide(cell, side, [first, ...inner, last].map((a) => own[a])),
        ); // prettier-ignore
        return;
      }
      isSplit = true;
      const tolerance = 1e-10 * host.sizes[cell];
      // No triangle has the nodes between the corners, but they must not be left without values.
      own.forEach((node, a) => {
        if (a < shape.domain.corners) return;
        const p = host.pointOf(cell, shape.nodes[a]);
        const [{ region }] = basis.layout.pieces.toSorted((s, t) => depthIn(t.polygon, p) - depthIn(s.polygon, p));
        this.corners.push({ node, cell, region });
      });
      for (const { polygon, region } of basis.layout.pieces) {
        const centre = centreOf(polygon);
        const nodes = polygon.map((p) => {
          const corner = host.polygons[cell].findIndex((q) => gapTo(q, q, p) <= tolerance);
          if (corner >= 0) return own[corner];
          const { values, position } = basis.sample(p, along(p, centre, 1e-3));
          this.added.push({ unknowns: basis.unknowns, values });
          return positions.push(...position, 0) / 3 - 1;
        });
        const nodeAt = (p: Point): number => nodes[polygon.indexOf(p)];
        for (const triangle of fan(polygon, polygon[0]))
          addCell(cell, region, 'tri3', triangle.map(nodeAt), [[0, 1, 2]]);
        for (const ends of sidesOf(polygon)) {
          const side = sidesOf(host.polygons[cell]).findIndex(([a, b]) =>
            ends.every((p) => gapTo(a, b, p) <= tolerance),
          );
          if (side >= 0) addSide(cell, side, ends.map(nodeAt));
        }
      }
    });
    this.display = !isSplit
      ? whole
      : {
          dimension: 2,
          positions: Float64Array.from(positions),
          elements,
          cells: packLists(cells),
          cellSections: Int32Array.from(this.hosts, (cell) => whole.cellSections[cell]),
          triangles: Uint32Array.from(drawn.triangles),
          triangleCells: Uint32Array.from(drawn.triangleCells),
          edges: Uint32Array.from(drawn.edges),
          outline: Uint32Array.from(drawn.outline),
        };
  }

  displacements(u: Float64Array): Float32Array {
    const nodal = this.discretisation.displacements(u);
    const all = new Float32Array(nodal.length + 2 * this.added.length);
    all.set(nodal);
    this.added.forEach(({ unknowns, values }, i) => {
      for (let k = 0; k < 2; k++)
        all[nodal.length + 2 * i + k] = unknowns.reduce((sum, first, a) => sum + values[a] * u[first + k], 0);
    });
    return all;
  }
}
