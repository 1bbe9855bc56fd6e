/** A translation along an axis, or a rotation about one. */
export type Motion = (typeof MOTIONS)[number];
export const MOTIONS = ['ux', 'uy', 'uz', 'rx', 'ry', 'rz'] as const;

/** All that the rest of the program knows about a space. */
export interface SpaceInfo {
  readonly label: string;
  /** A plate and a frame have rotations, and their sections relate stress resultants to curvatures. */
  readonly kind: 'continuum' | 'plate' | 'frame';
  /** How many coordinates a position has. */
  readonly dimension: 2 | 3;
  /** Of each node, in the order in which the solver numbers them. */
  readonly unknowns: readonly Motion[];
  /** The strain components that its laws work in. */
  readonly continuum: 'uniaxial' | 'plane-stress' | 'plane-strain' | 'solid';
  /** Whether each point of a continuum has a rotation of its own, which couple stresses resist. */
  readonly isMicropolar?: boolean;
  /** What turns the measure of a cell into a volume: its section's thickness, the ring about the y axis, or nothing. */
  readonly breadth: 'thickness' | 'ring' | 'none';
  /** Those that strain nothing, and that supports must therefore prevent. */
  readonly rigidMotions: readonly Motion[];
}

const PLANE = {
  kind: 'continuum',
  dimension: 2,
  unknowns: ['ux', 'uy'],
  breadth: 'thickness',
  rigidMotions: ['ux', 'uy', 'rz'],
} as const;
const FRAME = { kind: 'frame', continuum: 'uniaxial', breadth: 'none' } as const;
const IN_PLANE = { dimension: 2, unknowns: ['ux', 'uy', 'rz'], rigidMotions: ['ux', 'uy', 'rz'] } as const;
const OUT_OF_PLANE = { dimension: 2, unknowns: ['uz', 'rx', 'ry'], rigidMotions: ['uz', 'rx', 'ry'] } as const;
const MICROPOLAR = { ...PLANE, ...IN_PLANE, isMicropolar: true } as const;

const TABLE = {
  'plane-stress': { ...PLANE, label: 'Plane stress', continuum: 'plane-stress' },
  'plane-strain': { ...PLANE, label: 'Plane strain', continuum: 'plane-strain' },
  axisymmetric: { ...PLANE, label: 'Axisymmetric', continuum: 'plane-strain', breadth: 'ring', rigidMotions: ['uy'] },
  solid: {
    label: 'Solid',
    kind: 'continuum',
    dimension: 3,
    unknowns: ['ux', 'uy', 'uz'],
    continuum: 'solid',
    breadth: 'none',
    rigidMotions: MOTIONS,
  },
  'micropolar-plane-stress': { ...MICROPOLAR, label: 'Micropolar, plane stress', continuum: 'plane-stress' },
  'micropolar-plane-strain': { ...MICROPOLAR, label: 'Micropolar, plane strain', continuum: 'plane-strain' },
  plate: { ...OUT_OF_PLANE, label: 'Plate', kind: 'plate', continuum: 'plane-stress', breadth: 'thickness' },
  'frame-2d': { ...FRAME, ...IN_PLANE, label: 'Plane frame' },
  'frame-3d': { ...FRAME, label: 'Space frame', dimension: 3, unknowns: MOTIONS, rigidMotions: MOTIONS },
  grillage: { ...FRAME, ...OUT_OF_PLANE, label: 'Grillage' },
} as const satisfies Record<string, SpaceInfo>;

export type Space = keyof typeof TABLE;
export const SPACES: Readonly<Record<Space, SpaceInfo>> = TABLE;
export const SPACE_NAMES = Object.keys(TABLE) as Space[];

export const spaceOf = ({ space }: { readonly space: Space }): SpaceInfo => SPACES[space];

/** Whether the body lies in the plane and moves only across it, as a plate and a grillage do. */
export const bendsAlongZ = (model: { readonly space: Space }): boolean => !spaceOf(model).unknowns.includes('ux');
