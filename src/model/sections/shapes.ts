import type { MemberShape } from './member';

export type DrawnShape = Exclude<MemberShape, { type: 'general' }>;

/** A rectangle of a cross-section. */
export interface Strip {
  readonly y: readonly [number, number];
  readonly z: readonly [number, number];
}

/** A cross-section about its centroid: rectangles, or a ring between two radii. */
export type Figure = { readonly strips: readonly Strip[] } | { readonly radii: readonly [number, number] };

export interface ShapeProperties {
  readonly A: number;
  readonly Iz: number;
  readonly Iy: number;
  readonly J: number;
  readonly Ip: number;
  /** For shear along y and along z. */
  readonly shearAreas: readonly [number, number];
}

const centred = (from: number, to: number, width: number): Strip => ({ y: [from, to], z: [-width / 2, width / 2] });

export function figureOf(shape: DrawnShape): Figure {
  if (shape.type === 'circle') return { radii: [0, shape.diameter / 2] };
  if (shape.type === 'tube') return { radii: [shape.diameter / 2 - shape.wall, shape.diameter / 2] };
  const { width: b, depth: h } = shape;
  if (shape.type === 'rectangle') return { strips: [centred(-h / 2, h / 2, b)] };
  if (shape.type === 'tee') {
    const { flange, web } = shape;
    const stem = h - flange;
    const centroid = (web * stem * (stem / 2) + b * flange * (h - flange / 2)) / (web * stem + b * flange);
    return { strips: [centred(-centroid, stem - centroid, web), centred(stem - centroid, h - centroid, b)] };
  }
  const inner = h / 2 - (shape.type === 'box' ? shape.wall : shape.flange);
  const webs: Strip[] =
    shape.type === 'box'
      ? [-b / 2, b / 2 - shape.wall].map((z) => ({ y: [-inner, inner], z: [z, z + shape.wall] }))
      : [centred(-inner, inner, shape.web)];
  return { strips: [centred(-h / 2, -inner, b), ...webs, centred(inner, h / 2, b)] };
}

/** Saint-Venant's series for a solid rectangle. */
function rectangleTorsion(first: number, second: number): number {
  const [a, t] = [Math.max(first, second), Math.min(first, second)];
  let sum = 0;
  for (let n = 1; n < 40; n += 2) sum += Math.tanh((n * Math.PI * a) / (2 * t)) / n ** 5;
  return ((a * t ** 3) / 3) * (1 - ((192 * t) / (Math.PI ** 5 * a)) * sum);
}

export function propertiesOf(shape: MemberShape): ShapeProperties {
  if (shape.type === 'general') {
    const { A, Iz, Iy = Iz, J = 0, Ip = J, As = (5 / 6) * A } = shape;
    return { A, Iz, Iy, J, Ip, shearAreas: [As, As] };
  }
  const figure = figureOf(shape);
  if ('radii' in figure) {
    const [r, R] = figure.radii;
    const [A, I, m] = [Math.PI * (R ** 2 - r ** 2), (Math.PI / 4) * (R ** 4 - r ** 4), (r / R) ** 2];
    // Cowper's factor with ν = 0, as 5/6 is a rectangle's.
    const As = (A * 6 * (1 + m) ** 2) / (7 * (1 + m) ** 2 + 20 * m);
    return { A, Iz: I, Iy: I, J: 2 * I, Ip: 2 * I, shearAreas: [As, As] };
  }
  const power = ([from, to]: Strip['y'], n: number): number => (to ** n - from ** n) / n;
  const sum = (ny: number, nz: number): number =>
    figure.strips.reduce((total, { y, z }) => total + power(y, ny) * power(z, nz), 0);
  const [A, Iz, Iy] = [sum(1, 1), sum(3, 1), sum(1, 3)];
  const common = { A, Iz, Iy, Ip: Iz + Iy };
  if (shape.type === 'box') {
    const [b, h, t] = [shape.width - shape.wall, shape.depth - shape.wall, shape.wall];
    // Bredt's formula.
    return { ...common, J: (2 * t * (b * h) ** 2) / (b + h), shearAreas: [2 * h * t, 2 * b * t] };
  }
  if (shape.type === 'i' || shape.type === 'tee') {
    const { width, depth, flange, web } = shape;
    const flanges = shape.type === 'i' ? 2 : 1;
    const J = (flanges * width * flange ** 3 + (depth - flanges * flange) * web ** 3) / 3;
    return { ...common, J, shearAreas: [depth * web, (5 / 6) * flanges * width * flange] };
  }
  const [{ y, z }] = figure.strips;
  return { ...common, J: rectangleTorsion(y[1] - y[0], z[1] - z[0]), shearAreas: [(5 / 6) * A, (5 / 6) * A] };
}

/** The key of a size that leaves no room for the others. */
export function oversizeOf(shape: MemberShape): string | undefined {
  if (shape.type === 'tube') return 2 * shape.wall > shape.diameter ? 'wall' : undefined;
  if (shape.type === 'box') return 2 * shape.wall >= Math.min(shape.width, shape.depth) ? 'wall' : undefined;
  if (shape.type !== 'i' && shape.type !== 'tee') return undefined;
  if ((shape.type === 'i' ? 2 : 1) * shape.flange >= shape.depth) return 'flange';
  return shape.web > shape.width ? 'web' : undefined;
}
