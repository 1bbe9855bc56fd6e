import { DenseSolver } from '../../../linalg/dense-solver';
import { dot } from '../../../linalg/vector';
import { minus, scaled, type Vector } from '../../../mesh/vectors';
import type { Inclusion } from '../integrals/inclusion';
import { squaredGap } from '../integrals/quadrature';
import type { Spot } from './boundary';
import type { Terms } from './slots';
import { rigidModes, rigidWork, type Setting, type Unknowns } from './unknowns';

/**
 * Somigliana's identity at a position, as rows to multiply the boundary's state by. Inside, they give the displacement
 * and, if wanted, the strain. At a `spot` on the boundary they give zero. Either way, the blocks of the nearest nodes
 * are what makes that exact for a translation, so no free term or principal value is ever computed.
 */
export function somigliana(
  { boundary, slots, kelvin }: Setting,
  position: Vector,
  withStrain: boolean,
  spot?: Spot,
  rows: Float64Array = new Float64Array(kelvin.rows(withStrain) * slots.size),
): Float64Array {
  const { G, H, medium: { d } } = kelvin; // prettier-ignore
  const { size, tractions } = slots;
  const count = kelvin.rows(withStrain);
  const entries = d * count;
  const sums = new Float64Array(entries);
  let closest = 0;
  let least = Infinity;
  for (let element = 0; element < boundary.elements.length; element++) {
    const { panel, nodes } = boundary.elements[element];
    const first = tractions[element];
    kelvin.integrate(panel, position, withStrain, first >= 0);
    for (let a = 0; a < nodes.length; a++) subtractBlock(rows, size, d * nodes[a], H, entries * a, d, sums);
    if (first >= 0) {
      for (let a = 0, from = 0; a < nodes.length; a++)
        for (let at = first + d * a; at < size * count; at += size)
          for (let k = 0; k < d; k++) rows[at + k] = G[from++];
    }
    const gap = squaredGap(panel.centre, position);
    if (gap >= least) continue;
    closest = element;
    least = gap;
  }
  const { panel, nodes } = boundary.elements[spot?.element ?? closest];
  if (!spot) for (let k = 0; k < d; k++) sums[d * k + k] += 1;
  panel.values(spot?.xi ?? panel.shape.domain.centre).forEach((N, a) => {
    for (let row = 0; row < count; row++)
      for (let k = 0; k < d; k++) rows[size * row + d * nodes[a] + k] += N * sums[d * row + k];
  });
  return rows;
}

/** Takes one node's block of H from its d columns, and adds it to the sum of all. It is unrolled, being run millions of times. */
function subtractBlock(
  rows: Float64Array,
  size: number,
  at: number,
  H: Float64Array,
  from: number,
  d: number,
  sums: Float64Array,
): void {
  for (let i = 0; i < sums.length; i += d, at += size) {
    const x = H[from + i], y = H[from + i + 1]; // prettier-ignore
    rows[at] -= x;
    rows[at + 1] -= y;
    sums[i] += x;
    sums[i + 1] += y;
    if (d === 2) continue;
    rows[at + 2] -= H[from + i + 2];
    sums[i + 2] += H[from + i + 2];
  }
}

/** Sparse vectors, flat for speed. */
function packed(vectors: readonly Terms[]): { starts: Int32Array; at: Int32Array; values: Float64Array } {
  const starts = new Int32Array(vectors.length + 1);
  vectors.forEach(({ size }, i) => (starts[i + 1] = starts[i] + size));
  const at = Int32Array.from(vectors.flatMap((terms) => [...terms.keys()]));
  return { starts, at, values: Float64Array.from(vectors.flatMap((terms) => [...terms.values()])) };
}

/** Adds a multiple of the products of a form with the vectors from the `first` on. */
function addProducts(
  out: Float64Array,
  scale: number,
  form: Float64Array,
  { starts, at, values }: ReturnType<typeof packed>,
  first: number,
): void {
  for (let column = 0, i = starts[first]; column < out.length; column++) {
    let sum = 0;
    for (const end = starts[first + column + 1]; i < end; i++) sum += form[at[i]] * values[i];
    out[column] += scale * sum;
  }
}

/**
 * The boundary's equations, assembled and factorised. Collocation alone balances the forces only as well as the mesh
 * is fine, so their balance is added, with a rigid motion of the residual as its multipliers. That also frees a plane
 * body of the one size at which its logarithm makes the matrix singular.
 */
export class Collocation {
  /** The state for a unit of each stage's load factor, without its body loads. */
  readonly patterns: Float64Array[];
  private readonly solver: DenseSolver;
  private readonly points: { position: Vector; spot: Spot; directions: readonly Vector[] }[];
  private readonly columns: ReturnType<typeof packed>;
  private readonly order: number;
  private readonly origin: Vector;
  private readonly responses = new WeakMap<Inclusion, Float64Array[]>();

  constructor(
    private readonly setting: Setting,
    private readonly unknowns: Unknowns,
  ) {
    const { boundary, slots, medium } = setting;
    const { d, length } = medium;
    const origin = (this.origin = boundary.positions[0]);
    const axes = rigidModes(origin, d).slice(0, d);
    const at = ({ element, xi }: Spot): Vector => boundary.elements[element].panel.at(xi).position;
    this.points = [
      ...boundary.around.map(([{ element, local }], node) => ({
        position: boundary.positions[node],
        spot: { element, xi: boundary.elements[element].panel.nodeXi(local) },
        directions: axes,
      })),
      ...unknowns.collocations.map(({ spot, direction }) => ({ position: at(spot), spot, directions: [direction] })),
    ];
    const free = unknowns.columns.length;
    const n = (this.order = free + rigidModes(origin, d).length);
    this.columns = packed([...unknowns.columns, ...unknowns.patterns]);
    const A = (this.solver = new DenseSolver(n)).matrix(n);
    const sides = unknowns.patterns.map(() => new Float64Array(n));
    const given = new Float64Array(sides.length);
    let equation = 0;
    const addEquation = (form: Float64Array, from: number, scale: number): void => {
      const row = A.subarray(n * equation, n * equation + free);
      addProducts(row, scale, form.subarray(from), this.columns, 0);
      addProducts(given.fill(0), -scale, form.subarray(from), this.columns, free);
      sides.forEach((side, s) => (side[equation] += given[s]));
    };

    const rows = new Float64Array(d * slots.size);
    for (const { position, spot, directions } of this.points) {
      somigliana(setting, position, false, spot, rows.fill(0));
      const modes = rigidModes(scaled(minus(position, origin), 1 / length), d);
      for (const direction of directions) {
        direction.forEach((share, k) => share && addEquation(rows, k * slots.size, share));
        modes.forEach((mode, m) => (A[n * equation + free + m] = dot(mode, direction)));
        equation++;
      }
    }
    for (const { form, values } of unknowns.conditions) {
      rows.fill(0);
      for (const [slot, value] of form) rows[slot] = value;
      addEquation(rows, 0, 1);
      values.forEach((value, s) => (sides[s][equation] += value));
      equation++;
    }
    for (const balance of unknowns.balances) {
      for (const [column, value] of balance) A[n * equation + column] = value;
      equation++;
    }
    for (const form of this.balanceForms()) {
      addEquation(form, 0, this.forceScale);
      equation++;
    }
    this.solver.factorise();
    this.solver.solve(...sides);
    this.patterns = sides.map((z, s) => this.expand(z, s));
  }

  /** The state for a unit of each mode of an inclusion. The factors serve for all that are ever added. */
  respond(inclusion: Inclusion): Float64Array[] {
    this.prepare([inclusion]);
    return this.responses.get(inclusion) ?? [];
  }

  /** Finds the responses to several inclusions at once, which is quicker. */
  prepare(inclusions: readonly Inclusion[]): void {
    const fresh = inclusions.filter((inclusion) => !this.responses.has(inclusion));
    const sides = fresh.map((inclusion) => this.sidesOf(inclusion));
    this.solver.solve(...sides.flat());
    fresh.forEach((inclusion, i) => this.responses.set(inclusion, sides[i].map((z) => this.expand(z)))); // prettier-ignore
  }

  private get forceScale(): number {
    const { mu, d } = this.setting.medium;
    return 1 / (mu * this.setting.boundary.elements[0].panel.radius ** (d - 2));
  }

  private sidesOf(inclusion: Inclusion): Float64Array[] {
    const { d, length } = this.setting.medium;
    const sides = Array.from({ length: inclusion.count }, () => new Float64Array(this.order));
    let equation = 0;
    for (const { position, directions } of this.points) {
      const u = inclusion.influence(position, false);
      for (const direction of directions) {
        for (let mode = 0; mode < sides.length; mode++)
          for (let k = 0; k < d; k++) sides[mode][equation] -= direction[k] * u[d * mode + k];
        equation++;
      }
    }
    // A body force is what the tractions of its particular solution balance.
    for (const { panel, tractions } of inclusion.faces) {
      if (!tractions) continue;
      rigidWork(panel, this.origin, length, d).forEach((works, a) =>
        works.forEach((work, m) =>
          sides.forEach((side, mode) => {
            const traction = tractions.subarray(d * (sides.length * a + mode));
            side[this.order - works.length + m] += this.forceScale * dot(work, traction);
          }),
        ),
      );
    }
    return sides;
  }

  /** The resultant force and moment of the tractions. */
  private balanceForms(): Float64Array[] {
    const { boundary, slots, medium: { d, length } } = this.setting; // prettier-ignore
    const forms = rigidModes(this.origin, d).map(() => new Float64Array(slots.size));
    boundary.elements.forEach(({ panel }, element) => {
      if (slots.tractions[element] < 0) return;
      rigidWork(panel, this.origin, length, d).forEach((works, a) =>
        works.forEach((work, m) => forms[m].set(work, slots.tractions[element] + d * a)),
      );
    });
    return forms;
  }

  private expand(z: Float64Array, stage?: number): Float64Array {
    const { starts, at, values } = this.columns;
    const state = new Float64Array(this.setting.slots.size);
    const add = (column: number, amount: number): void => {
      for (let i = starts[column]; i < starts[column + 1]; i++) state[at[i]] += amount * values[i];
    };
    const free = this.unknowns.columns.length;
    for (let column = 0; column < free; column++) add(column, z[column]);
    if (stage !== undefined) add(free + stage, 1);
    return state;
  }
}
