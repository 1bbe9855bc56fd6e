export type Unknown = 'ux' | 'uy' | 'uz';
/** A translation along an axis, or a rotation about one. */
export type Motion = 'ux' | 'uy' | 'uz' | 'rx' | 'ry' | 'rz';

/** All that the rest of the program knows about a space. */
export interface SpaceInfo {
  readonly label: string;
  /** How many coordinates a position has. */
  readonly dimension: 2 | 3;
  /** Of each node, in the order in which the solver numbers them. */
  readonly unknowns: readonly Unknown[];
  /** The strain components that its laws work in. */
  readonly continuum: 'plane-stress' | 'plane-strain' | 'solid';
  /** What turns the measure of a cell into a volume: its section's thickness, the ring about the y axis, or nothing. */
  readonly breadth: 'thickness' | 'ring' | 'none';
  /** Those that strain nothing, and that supports must therefore prevent. */
  readonly rigidMotions: readonly Motion[];
}

const PLANE = { dimension: 2, unknowns: ['ux', 'uy'], breadth: 'thickness', rigidMotions: ['ux', 'uy', 'rz'] } as const;

const TABLE = {
  'plane-stress': { ...PLANE, label: 'Plane stress', continuum: 'plane-stress' },
  'plane-strain': { ...PLANE, label: 'Plane strain', continuum: 'plane-strain' },
  axisymmetric: { ...PLANE, label: 'Axisymmetric', continuum: 'plane-strain', breadth: 'ring', rigidMotions: ['uy'] },
  solid: {
    label: 'Solid',
    dimension: 3,
    unknowns: ['ux', 'uy', 'uz'],
    continuum: 'solid',
    breadth: 'none',
    rigidMotions: ['ux', 'uy', 'uz', 'rx', 'ry', 'rz'],
  },
} as const satisfies Record<string, SpaceInfo>;

export type Space = keyof typeof TABLE;
export const SPACES: Readonly<Record<Space, SpaceInfo>> = TABLE;
export const SPACE_NAMES = Object.keys(TABLE) as Space[];

export const spaceOf = ({ space }: { readonly space: Space }): SpaceInfo => SPACES[space];
