import { createKernels, type Kernels } from '../../../linalg/kernels/kernels';
import type { Xi } from '../../../mesh/shapes/quadrature';
import type { Vector } from '../../../mesh/vectors';
import type { Medium } from './medium';
import type { Panel } from './panel';
import { HEAD, ruleFor, type Rule } from './quadrature';

const MOST_ENTRIES = 9 * 3;
const MOST_NODES = 8;
/** So many points are summed at once, which keeps their kernels in the first-level cache. */
const BATCH = 48;
/** The numbers in the source with the medium, in G, in H, in the points and in the scratch space. */
const LENGTHS = [6, MOST_NODES * MOST_ENTRIES, MOST_NODES * MOST_ENTRIES, BATCH * (HEAD + MOST_NODES), 12 + 68 * BATCH];

/** One memory serves all media, since its sums are read at once. */
let shared: { kernels: Kernels; areas: Float64Array[]; starts: number[] } | undefined;

function createShared(): NonNullable<typeof shared> {
  let end = 0;
  const starts = LENGTHS.map((length) => (end += 8 * length) - 8 * length);
  const { kernels, buffer } = createKernels(end);
  return { kernels, starts, areas: LENGTHS.map((length, i) => new Float64Array(buffer, starts[i], length)) };
}

/**
 * The integrals of Kelvin's solution over a panel. A traction t and a displacement u there add U t − T u to the
 * displacement at the source (Somigliana's identity), and likewise to its strain. U and T have a column for each axis;
 * their rows are the displacements, followed, if wanted, by the strains.
 */
export class Kelvin {
  private readonly memory = (shared ??= createShared());
  /** The last integrals of U and of T times each shape function, one node after the other. */
  readonly G = this.memory.areas[1];
  readonly H = this.memory.areas[2];

  constructor(readonly medium: Medium) {}

  rows(withStrain: boolean): number {
    return this.medium.d + (withStrain ? this.medium.n : 0);
  }

  /**
   * Fills H, and G if wanted. Returns where the source is on the panel, if it is. H is then finite only in products
   * with a displacement that vanishes at the source.
   */
  integrate(panel: Panel, source: Vector, withStrain: boolean, withG: boolean): Xi | undefined {
    const rule = ruleFor(panel, source, withStrain);
    this.sum(rule, panel.count, source, withStrain, withG);
    return rule.hit;
  }

  /** The same by a given rule. */
  sum({ points, end }: Rule, nodes: number, source: Vector, withStrain: boolean, withG: boolean): void {
    const { kernels, areas, starts } = this.memory;
    const { d, mu, nuBar, length } = this.medium;
    const setting = areas[0];
    for (let k = 0; k < 3; k++) setting[k] = source[k];
    setting[3] = mu;
    setting[4] = nuBar;
    setting[5] = length;
    const size = HEAD + nodes;
    const rows = this.rows(withStrain);
    const G = withG ? starts[1] : 0;
    for (let from = 0; from === 0 || from < end; from += BATCH * size) {
      const to = Math.min(end, from + BATCH * size);
      areas[3].set(to - from === points.length ? points : points.subarray(from, to));
      kernels.integrateKelvin(starts[3], (to - from) / size, nodes, d, rows, starts[0], G, starts[2], !from, starts[4]);
    }
  }
}
