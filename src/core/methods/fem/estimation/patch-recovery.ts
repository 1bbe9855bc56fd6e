import { exponentsUpTo, monomial, solveNormal } from '../../../linalg/polynomials';
import { seededRandom } from '../../../linalg/random';
import { invertLists, listAt } from '../../../linalg/sparse';
import { positionAt } from '../../../mesh/mapping';
import type { Mesh } from '../../../mesh/mesh';
import type { Shape, ShapeValues } from '../../../mesh/shapes/shape';
import type { ErrorEstimate } from '../../../results/estimate';
import type { DisplayMesh } from '../../../results/frame';
import { meetTractions } from './boundary-tractions';
import { energyDensity, type ElementStresses } from './element-stresses';

type Rule = { weight: number; values: ShapeValues }[];

/** For each shape, the rule that is exact for the degree that is asked of its order. */
function rules(degreeOf: (order: number) => number): (shape: Shape) => Rule {
  const known = new Map<Shape, Rule>();
  return (shape) => {
    const rule =
      known.get(shape) ??
      shape.domain.rule(degreeOf(shape.order)).map(({ xi, weight }) => ({ weight, values: shape.evaluate(xi) }));
    known.set(shape, rule);
    return rule;
  };
}

/** Which display nodes are corners on the edge of their section. Each inner side is met twice, and its marks cancel. */
function edgeMarks(mesh: Mesh, { cells, positions }: DisplayMesh): Int32Array {
  const random = seededRandom(1);
  const names = new Int32Array(positions.length / 3).map(() => random() * 2 ** 32);
  const marks = new Int32Array(names.length);
  mesh.cells.forEach(({ shape }, cell) => {
    for (const facet of shape.facets) {
      const corners = facet.nodes.slice(0, facet.shape.domain.corners).map((a) => cells.items[cells.starts[cell] + a]);
      const sum = corners.reduce((total, node) => (total + names[node]) | 0, 0);
      for (const node of corners) marks[node] ^= Math.imul(sum ^ (sum >>> 15), 0x2c1b3c6d);
    }
  });
  return marks;
}

/**
 * Zienkiewicz and Zhu (1992): stresses at the display nodes, from polynomials that are fitted round each inner corner to the
 * points where the elements are most accurate. Display nodes are doubled between sections, and so is the result.
 */
export function recoverStresses(
  mesh: Mesh,
  display: DisplayMesh,
  width: number,
  stressAt: (cell: number, shape: ShapeValues) => ArrayLike<number>,
): Float64Array {
  const { dimension } = mesh;
  const count = display.positions.length / 3;
  const sampling = rules((order) => 2 * order - 2);
  const samples = mesh.cells.map((cell, c) =>
    sampling(cell.shape).map(({ values }) => ({ x: positionAt(mesh, cell, values), stress: stressAt(c, values) })),
  );
  const around = invertLists(display.cells, count);
  const bases = [0, 1, 2, 3, 4].map((degree) => exponentsUpTo(dimension, degree));
  const [sums, counts] = [new Float64Array(width * count), new Int32Array(count)];
  const local = new Float64Array(dimension);

  /** Adds the fit over some cells to some nodes, unless it has to be `whole` and the points are too few. */
  function fit(centre: number, cells: Iterable<number>, nodes: Iterable<number>, whole: boolean): boolean {
    const origin = display.positions.subarray(3 * centre);
    let [reach, degree] = [0, 4];
    for (const cell of cells) {
      degree = Math.min(degree, mesh.cells[cell].shape.order);
      for (const { x } of samples[cell])
        for (let k = 0; k < dimension; k++) reach = Math.max(reach, Math.abs(x[k] - origin[k]));
    }
    const n = bases[degree].length;
    const [A, B, terms] = [n * n, n * width, n].map((length) => new Float64Array(length));
    const setTerms = (x: ArrayLike<number>, at: number): void => {
      for (let k = 0; k < dimension; k++) local[k] = (x[at + k] - origin[k]) / reach;
      for (let i = 0; i < n; i++) terms[i] = monomial(bases[degree][i], local);
    };
    for (const cell of cells) {
      for (const { x, stress } of samples[cell]) {
        setTerms(x, 0);
        for (let i = 0; i < n; i++) {
          for (let j = i; j < n; j++) A[n * i + j] += terms[i] * terms[j];
          for (let c = 0; c < width; c++) B[width * i + c] += terms[i] * stress[c];
        }
      }
    }
    if (solveNormal(A, B, n, width) && whole) return false;
    for (const node of nodes) {
      setTerms(display.positions, 3 * node);
      counts[node]++;
      for (let i = 0; i < n; i++) for (let c = 0; c < width; c++) sums[width * node + c] += terms[i] * B[width * i + c];
    }
    return true;
  }

  const cornersOf = (cell: number): Int32Array =>
    listAt(display.cells, cell).subarray(0, mesh.cells[cell].shape.domain.corners);
  const marks = edgeMarks(mesh, display);
  const isInner = new Uint8Array(count);
  mesh.cells.forEach((_, cell) => cornersOf(cell).forEach((node) => (isInner[node] = marks[node] ? 0 : 1)));
  for (let centre = 0; centre < count; centre++) {
    if (!isInner[centre]) continue;
    const cells = listAt(around, centre);
    const nodes = new Set([centre]);
    for (const cell of cells) for (const node of listAt(display.cells, cell)) if (!isInner[node]) nodes.add(node);
    fit(centre, cells, nodes, true);
  }
  const isBare = counts.map((fits) => (fits ? 0 : 1));
  mesh.cells.forEach((_, cell) => {
    const bare = listAt(display.cells, cell).filter((node) => isBare[node]);
    if (bare.length)
      fit(bare[0], new Set([...cornersOf(cell)].flatMap((node) => [...listAt(around, node)])), bare, false);
  });
  return sums.map((sum, i) => sum / counts[Math.floor(i / width)]);
}

/** The energy of the difference between the elements' stresses and the recovered ones. */
export function recoveryIndicators(stresses: ElementStresses): Pick<ErrorEstimate, 'squares' | 'normSquare'> {
  const { specimen: { mesh }, display } = stresses.body.discretisation; // prettier-ignore
  const width = stresses.components.length;
  const recovered = recoverStresses(mesh, display, width, (cell, shape) => stresses.at(cell, shape));
  meetTractions(stresses.body.discretisation, stresses.components, recovered);
  const integration = rules((order) => 2 * order);
  const squares = new Float64Array(mesh.cells.length);
  let normSquare = 0;
  mesh.cells.forEach(({ shape }, cell) => {
    const [nodes, compliance] = [listAt(display.cells, cell), stresses.compliance(cell)];
    for (const { weight, values } of integration(shape)) {
      const stress = stresses.at(cell, values);
      normSquare += weight * stresses.volume * energyDensity(compliance, stress);
      for (let a = 0; a < nodes.length; a++)
        for (let c = 0; c < width; c++) stress[c] -= values.values[a] * recovered[width * nodes[a] + c];
      squares[cell] += weight * stresses.volume * energyDensity(compliance, stress);
    }
  });
  return { squares, normSquare };
}
