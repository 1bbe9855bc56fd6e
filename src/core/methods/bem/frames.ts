import { CONTINUA } from '../../materials/continuum';
import { cornersOf, nodeCount, nodePosition } from '../../mesh/mesh';
import { nodeSite } from '../../mesh/places/sites';
import { meanOf } from '../../mesh/vectors';
import { displayMesh } from '../../results/display-mesh';
import type { DisplayMesh, FieldInfo, Frame, Overlay } from '../../results/frame';
import { loadRestraints, springRestraints, supportRestraints } from '../restraints';
import type { Body } from './body';
import type { Outline } from './cracks/cell';
import { withBoundary } from './display';
import { Sample } from './samples';

/** The bytes that the rows of the points inside may keep. Those beyond are integrated again for each frame. */
const MOST_KEPT = 4e8;
/** In a plane mesh of more nodes, and in a solid, those between corners are interpolated unless they are on the boundary. */
const MOST_EXACT = 1500;

/** What is shown. The mesh only carries the contours, whose values are integrals over the boundary. */
export class Frames {
  readonly display: DisplayMesh;
  readonly fields: readonly FieldInfo[];
  private readonly sources: Int32Array;
  private readonly components: readonly string[];
  private samples: (Sample | readonly number[])[] | undefined;
  /** A solid shows its elements on its skin. */
  private readonly boundaryNodes: readonly Overlay[];
  private shown: { outlines: readonly Outline[]; overlays: Overlay[] } | undefined;
  private readonly supports: { at: number[]; slots: [slot: number, axis: number][] }[];

  /** `isRepeated` says that more than one loaded state will be shown. */
  constructor(
    private readonly body: Body,
    private readonly isRepeated: boolean,
  ) {
    const { specimen, medium, boundary, slots } = body.problem;
    const { display, sources } = displayMesh(specimen.mesh, specimen.cellSections);
    [this.display, this.sources] = [withBoundary(display, specimen.model, boundary), sources];
    const components = (this.components = CONTINUA[medium.continuum]);
    this.fields = [
      { name: 'stress', label: 'Stress', unit: 'stress', on: 'nodes', components },
      { name: 'strain', label: 'Strain', unit: 'none', on: 'nodes', components },
      {
        name: 'displacement',
        label: 'Displacement',
        unit: 'length',
        on: 'nodes',
        components: [...'xyz'].slice(0, medium.d),
      },
    ];
    const positions = Float64Array.from(boundary.positions.flat());
    this.boundaryNodes =
      medium.d === 2 ? [{ name: 'boundaryNodes', label: 'Boundary nodes', positions, isUsual: true }] : [];
    const taken = new Set<number>();
    const groups = [...supportRestraints(specimen), ...springRestraints(specimen), ...loadRestraints(specimen)];
    this.supports = groups.flatMap((restraints) => {
      const own = restraints.flatMap(({ node, direction }) =>
        direction.flatMap((x, axis): [number, number][] => {
          const slot = (slots.reactions.get(node) ?? NaN) + axis;
          return x && slot >= 0 && !taken.has(slot) && taken.add(slot) ? [[slot, axis]] : [];
        }),
      );
      return own.length
        ? { at: meanOf(restraints.map(({ node }) => nodePosition(specimen.mesh, node))), slots: own }
        : [];
    });
  }

  frame(outlines: readonly Outline[]): Frame {
    const { state } = this.body;
    const reactions = this.supports.map(({ at, slots }) => ({
      at,
      force: at.map((_, k) => slots.reduce((sum, [slot, axis]) => sum + (axis === k ? state[slot] : 0), 0)),
    }));
    return { fields: this.contours(), reactions, overlays: this.overlays(outlines) };
  }

  private contours(): Frame['fields'] {
    const { body, sources } = this;
    const widths = {
      stress: this.components.length,
      strain: this.components.length,
      displacement: body.problem.medium.d,
    };
    const isLoaded = body.state.some(Boolean);
    const samples = isLoaded ? (this.samples ??= this.sampleNodes()) : [];
    const values = samples.map((sample) => (sample instanceof Sample ? sample.fields() : undefined));
    return Object.fromEntries(
      (['stress', 'strain', 'displacement'] as const).map((name) => {
        const width = widths[name];
        const field = new Float32Array(width * sources.length);
        for (let node = 0; isLoaded && node < sources.length; node++) {
          const sample = samples[sources[node]];
          const from = sample instanceof Sample ? [sources[node]] : sample;
          for (const other of from) {
            const own = values[other]?.[name];
            for (let i = 0; own && i < width; i++) field[width * node + i] += own[i] / from.length;
          }
        }
        return [name, field];
      }),
    );
  }

  /** For each node of the mesh, its sample or the two corners that it is between. */
  private sampleNodes(): (Sample | readonly number[])[] {
    const { body } = this;
    const { boundary, slots, kelvin } = body.problem;
    const { mesh } = boundary;
    const ends = new Map<number, readonly number[]>();
    for (const cell of mesh.dimension === 3 || nodeCount(mesh) > MOST_EXACT ? mesh.cells : []) {
      for (const { nodes } of cell.shape.edges)
        if (nodes.length === 3) ends.set(cell.nodes[nodes[2]], nodes.slice(0, 2).map((a) => cornersOf(cell)[a])); // prettier-ignore
    }
    let room = this.isRepeated ? MOST_KEPT : 0;
    return Array.from({ length: nodeCount(mesh) }, (_, node) => {
      const isInside = !boundary.spotsOfNode(node).length;
      const corners = isInside && ends.get(node);
      if (corners) return corners;
      if (isInside) room -= 8 * kelvin.rows(true) * slots.size;
      return new Sample(body, nodeSite(mesh, node), room < 0);
    });
  }

  private overlays(outlines: readonly Outline[]): Overlay[] {
    const { shown } = this;
    if (shown?.outlines.length === outlines.length && shown.outlines.every((own, i) => own === outlines[i]))
      return shown.overlays;
    const ends = outlines.flat(2);
    const cells = {
      name: 'cells',
      label: 'Cells',
      isUsual: true,
      positions: Float64Array.from(ends.flat()),
      lines: Uint32Array.from(ends.keys()),
    };
    this.shown = {
      outlines,
      overlays: this.body.problem.laws.some(Boolean) ? [...this.boundaryNodes, cells] : [...this.boundaryNodes],
    };
    return this.shown.overlays;
  }
}
