import { spaceOf } from '../../../../model/spaces';
import { packLists } from '../../../linalg/sparse';
import type { Location } from '../../../mesh/places/locator';
import type { DisplayMesh } from '../../../results/frame';
import { valueOf, type Term } from '../structure';
import type { Specimen } from '../../specimen';
import { termsOf } from '../resultant-blocks';
import type { Member } from './member';

/** A beam is drawn in so many straight pieces, or in more if the whole frame would have fewer than `LEAST_IN_ALL`. */
const PIECES = 4;
const LEAST_IN_ALL = 64;

/** A frame as it is drawn. No two elements share a node, since forces jump at joints and at loads. */
export class FrameDisplay {
  readonly display: DisplayMesh;
  /** For each member, its first node and the share of its length at each of them. */
  readonly stations: { readonly first: number; readonly shares: readonly number[] }[];
  private readonly forms: Term[][];

  constructor({ model, cellSections }: Specimen, members: readonly Member[]) {
    const dimension = spaceOf(model).unknowns.includes('uz') ? 3 : 2;
    const pieces = PIECES * Math.min(4, Math.ceil(LEAST_IN_ALL / PIECES / members.length));
    let count = 0;
    this.stations = members.map(({ isTruss }) => {
      const own = isTruss ? 1 : pieces;
      return { first: (count += own + 1) - own - 1, shares: Array.from({ length: own + 1 }, (_, i) => i / own) };
    });
    const nodes = members.flatMap((member, m) => this.stations[m].shares.map((t) => ({ member, t })));
    const cells = this.stations.flatMap(({ first, shares }, m) =>
      shares.slice(1).map((_, i) => ({ m, ends: [first + i, first + i + 1] })),
    );
    const edges = Uint32Array.from(cells.flatMap(({ ends }) => ends));
    this.forms = nodes.flatMap(({ member, t }) => {
      const motions = member.motions(t);
      return ['ux', 'uy', 'uz']
        .slice(0, dimension)
        .map((name) => termsOf(member.unknowns, member.inModelAxes(motions, name)));
    });
    this.display = {
      dimension,
      positions: Float64Array.from(nodes.flatMap(({ member, t }) => [...member.positionAt(t), 0].slice(0, 3))),
      elements: cells.map(() => 'line2'),
      cells: packLists(cells.map(({ ends }) => ends)),
      cellSections: Int32Array.from(cells, ({ m }) => cellSections[m]),
      triangles: new Uint32Array(),
      triangleCells: new Uint32Array(),
      edges,
      outline: edges,
      across: Float64Array.from(nodes.flatMap(({ member }) => member.axes[1])),
    };
  }

  displacements(u: Float64Array): Float32Array {
    return Float32Array.from(this.forms, (terms) => valueOf(terms, u));
  }

  /** By Lagrange's cubic through the nearest four nodes, which is exact for the diagrams. */
  termsAt({ cell, xi }: Location): Term[] {
    const { first, shares } = this.stations[cell];
    const t = (xi[0] + 1) / 2;
    const from = Math.max(0, Math.min(shares.length - 4, Math.floor(t * (shares.length - 1)) - 1));
    const near = shares.slice(from, from + 4);
    return near.map((own, i) => [
      first + from + i,
      near.reduce((product, other) => (other === own ? product : (product * (t - other)) / (own - other)), 1),
    ]);
  }
}
