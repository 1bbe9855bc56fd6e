import { Euler, Matrix4, Vector3 } from 'three';
import { create } from 'zustand';
import { useCamera } from '../camera';

export type Extents = readonly [min: readonly number[], max: readonly number[]];

/** An orthographic view of a body, turned about its upright axis and then tilted. Angles are in degrees. */
export interface Orbit {
  readonly azimuth: number;
  readonly elevation: number;
  /** Against the scale at which the body just fits. */
  readonly zoom: number;
  /** Of the point that the view turns about, from the middle of the body. */
  readonly offset: readonly number[];
  /** The angles at which it was fitted. Turning does not change its scale. */
  readonly fittedAt: readonly [azimuth: number, elevation: number];
}

export const STANDARD_VIEWS = {
  Isometric: [35, 25],
  Front: [0, 0],
  Back: [180, 0],
  Right: [90, 0],
  Left: [-90, 0],
  Top: [0, 90],
  Bottom: [0, -90],
} as const;

const fitted = (azimuth: number, elevation: number): Orbit => ({
  azimuth,
  elevation,
  zoom: 1,
  offset: [0, 0, 0],
  fittedAt: [azimuth, elevation],
});

export const useOrbit = create<Orbit & { readonly upright: 'y' | 'z' }>(() => ({
  ...fitted(...STANDARD_VIEWS.Isometric),
  upright: 'y',
}));

export const lookFrom = (azimuth: number, elevation: number): void => useOrbit.setState(fitted(azimuth, elevation));

// Whatever fits the drawing into view fits the solid too.
useCamera.subscribe(({ fitted }, before) => {
  if (fitted && fitted !== before.fitted) lookFrom(useOrbit.getState().azimuth, useOrbit.getState().elevation);
});

const RADIANS = Math.PI / 180;

export const rotationOf = (azimuth: number, elevation: number): Matrix4 =>
  new Matrix4()
    .makeRotationFromEuler(new Euler(elevation * RADIANS, -azimuth * RADIANS, 0))
    .multiply(new Matrix4().makeRotationX(useOrbit.getState().upright === 'z' ? -Math.PI / 2 : 0));

/** Positions in the scene are measured from `origin`, the middle of the body, since WebGL has only seven digits. */
export interface Projection {
  readonly origin: readonly number[];
  /** From there to pixels from the middle of the viewport, y up and z towards the viewer. */
  readonly matrix: Matrix4;
  readonly scale: number;
  /** No part of the body is nearer or farther than this many pixels. */
  readonly depth: number;
}

export const middleOf = ([min, max]: Extents): number[] => min.map((low, k) => (low + max[k]) / 2);

export function projectionOf(
  { azimuth, elevation, zoom, offset, fittedAt }: Orbit,
  extents: Extents,
  room: readonly number[],
): Projection {
  const sides = extents[0].map((low, k) => extents[1][k] - low);
  const { elements } = rotationOf(...fittedAt);
  const shadow = (row: number): number =>
    sides.reduce((sum, side, k) => sum + side * Math.abs(elements[4 * k + row]), 0);
  const scale =
    zoom * Math.min(...room.map((pixels, row) => Math.max(pixels - 150, pixels / 2) / (shadow(row) || 1e-300)));
  const matrix = rotationOf(azimuth, elevation)
    .scale(new Vector3(scale, scale, scale))
    .multiply(new Matrix4().makeTranslation(-offset[0], -offset[1], -offset[2]));
  return {
    origin: middleOf(extents),
    matrix,
    scale,
    depth: scale * (2 * Math.hypot(...sides) + Math.hypot(...offset)) + 100,
  };
}

export function turn(dx: number, dy: number): void {
  useOrbit.setState(({ azimuth, elevation }) => ({
    azimuth: azimuth - 0.4 * dx,
    elevation: Math.max(-90, Math.min(90, elevation - 0.4 * dy)),
  }));
}

/** Moves the body by some pixels, at a scale. */
export function shift(dx: number, dy: number, scale: number): void {
  useOrbit.setState(({ azimuth, elevation, offset }) => ({
    offset: new Vector3(-dx / scale, -dy / scale, 0)
      .applyMatrix4(rotationOf(azimuth, elevation).transpose())
      .add(new Vector3(...offset))
      .toArray(),
  }));
}

/** What is under `pixel` stays there. */
export function magnify(wanted: number, [x, y]: readonly number[], scale: number): void {
  const { zoom } = useOrbit.getState();
  const factor = Math.min(1e4, Math.max(0.05, zoom * wanted)) / zoom;
  shift(x / factor - x, y / factor - y, scale);
  useOrbit.setState({ zoom: zoom * factor });
}
