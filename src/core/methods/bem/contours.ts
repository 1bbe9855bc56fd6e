import { DenseMatrix } from '../../linalg/dense-matrix';
import { addScaled } from '../../linalg/vector';
import { CONTINUA } from '../../materials/continuum';
import { cornersOf, nodeCount } from '../../mesh/mesh';
import { nodeSite } from '../../mesh/places/sites';
import { excitedIn, type Moment } from './body';
import { somigliana } from './boundary/collocation';
import type { Inclusion } from './integrals/inclusion';
import type { BoundaryProblem } from './problem';
import { Sample, type Fields } from './samples';

/** The bytes that the rows of the points inside may keep, and their responses to the cells as well. The rest is integrated again for each frame. */
const MOST_KEPT = 4e8;
/** In a plane mesh of more nodes, and in a solid, those between corners are interpolated unless they are on the boundary. */
const MOST_EXACT = 1500;

/** The fields at the nodes of the mesh. It only carries them: those inside are integrals over the boundary and the cells. */
export class Contours {
  private readonly outer: { node: number; sample: Sample }[] = [];
  private readonly inner: { node: number; sample: Sample }[] = [];
  /** Three nodes at a time: one that is interpolated, and the corners that it is between. */
  private readonly middles: number[] = [];
  /** What each point inside reads: its displacement and its strain. */
  private readonly width: number;
  private kept: { count: number; rows: DenseMatrix } | undefined;
  private readonly influences = new WeakMap<Inclusion, Float64Array[]>();
  private room = MOST_KEPT;

  /** `sources` are the mesh's node for each that is shown. `isRepeated` says that more than one state will be. */
  constructor(
    private readonly problem: BoundaryProblem,
    private readonly sources: Int32Array,
    private readonly isRepeated: boolean,
  ) {
    const { boundary, kelvin } = problem;
    const { mesh } = boundary;
    this.width = kelvin.rows(true);
    const ends = new Map<number, readonly number[]>();
    for (const cell of mesh.dimension === 3 || nodeCount(mesh) > MOST_EXACT ? mesh.cells : []) {
      for (const { nodes } of cell.shape.edges)
        if (nodes.length === 3) ends.set(cell.nodes[nodes[2]], nodes.slice(0, 2).map((a) => cornersOf(cell)[a])); // prettier-ignore
    }
    for (let node = 0; node < nodeCount(mesh); node++) {
      const isInside = !boundary.spotsOfNode(node).length;
      const corners = isInside && ends.get(node);
      if (corners) this.middles.push(node, ...corners);
      else (isInside ? this.inner : this.outer).push({ node, sample: new Sample(problem, nodeSite(mesh, node)) });
    }
  }

  /** The displacement of the boundary, with no number inside. It takes no integrals. */
  outside(state: Float64Array): Float32Array {
    const { d } = this.problem.medium;
    const field = new Float32Array(d * nodeCount(this.problem.boundary.mesh)).fill(NaN);
    for (const { node, sample } of this.outer)
      sample.addDisplacement(state, undefined, field.fill(0, d * node, d * node + d), node);
    return this.shown(field);
  }

  at(moment: Moment): Fields<Float32Array> {
    const { problem: { medium, boundary }, width } = this; // prettier-ignore
    const components = CONTINUA[medium.continuum].length;
    const [stress, strain, displacement] = [components, components, medium.d].map(
      (size) => new Float32Array(size * nodeCount(boundary.mesh)),
    );
    const fields = { stress, strain };
    const add = (node: number, sample: Sample, inside?: Float64Array): void => {
      sample.addDisplacement(moment.state, inside, displacement, node);
      sample.addStresses(moment, inside, fields, node);
    };
    if (moment.state.some(Boolean) || excitedIn(this.problem, moment).some(({ amplitudes }) => amplitudes[0])) {
      const values = this.inside(moment);
      for (const { node, sample } of this.outer) add(node, sample);
      this.inner.forEach(({ node, sample }, p) => add(node, sample, values.subarray(width * p, width * (p + 1))));
    }
    return { stress: this.shown(stress), strain: this.shown(strain), displacement: this.shown(displacement) };
  }

  private inside(moment: Moment): Float64Array {
    const { problem, inner, width } = this;
    const { count, rows } = (this.kept ??= this.keepRows());
    const values = new Float64Array(width * inner.length);
    values.set(rows.times(moment.state));
    const passing = count < inner.length ? new DenseMatrix(width, problem.slots.size) : undefined;
    for (let p = count; passing && p < inner.length; p++) {
      somigliana(problem, inner[p].sample.position, true, undefined, passing.values.fill(0));
      values.set(passing.times(moment.state), width * p);
    }
    for (const { inclusion, amplitudes } of excitedIn(problem, moment))
      this.influenceOf(inclusion).forEach((influence, mode) => addScaled(values, amplitudes[mode], influence));
    return values;
  }

  private keepRows(): NonNullable<Contours['kept']> {
    const { problem, inner, width } = this;
    const size = width * problem.slots.size;
    const count = this.isRepeated ? Math.min(inner.length, Math.floor(MOST_KEPT / (8 * size))) : 0;
    const rows = new DenseMatrix(width * count, problem.slots.size);
    for (let p = 0; p < count; p++)
      somigliana(problem, inner[p].sample.position, true, undefined, rows.values.subarray(size * p, size * (p + 1)));
    return { count, rows };
  }

  /** For each mode, what all the points inside read. */
  private influenceOf(inclusion: Inclusion): Float64Array[] {
    const { inner, width, influences } = this;
    const known = influences.get(inclusion);
    if (known) return known;
    const modes = Array.from({ length: inclusion.count }, () => new Float64Array(width * inner.length));
    inner.forEach(({ sample }, p) => {
      const own = inclusion.influence(sample.position, true);
      for (let mode = 0; mode < modes.length; mode++)
        for (let i = 0; i < width; i++) modes[mode][width * p + i] = own[width * mode + i];
    });
    if ((this.room -= modes.length * modes[0].byteLength) > 0) influences.set(inclusion, modes);
    return modes;
  }

  /** Fills in the nodes between corners, and doubles those between sections. */
  private shown(field: Float32Array): Float32Array {
    const { middles, sources } = this;
    const width = field.length / nodeCount(this.problem.boundary.mesh);
    for (let m = 0; m < middles.length; m += 3)
      for (let i = 0; i < width; i++)
        field[width * middles[m] + i] = (field[width * middles[m + 1] + i] + field[width * middles[m + 2] + i]) / 2;
    const shown = new Float32Array(width * sources.length);
    for (let node = 0; node < sources.length; node++)
      for (let i = 0; i < width; i++) shown[width * node + i] = field[width * sources[node] + i];
    return shown;
  }
}
