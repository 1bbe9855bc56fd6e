import { curveLength, pointAt, sampleCurve, type Curve } from '../../model/curve';
import type { Point } from '../../model/geometry';
import { toPixels, type Camera } from './camera';

/** Flat triangles in one colour, in pixels. Lines are drawn as thin rectangles, since WebGL's own are one pixel wide. */
export class Sketch {
  readonly positions: number[] = [];

  constructor(
    readonly camera: Camera,
    readonly colour: string,
  ) {}

  at(p: readonly number[]): Point {
    return toPixels(this.camera, p);
  }

  /** A convex polygon. */
  fill(points: readonly Point[]): void {
    for (let i = 2; i < points.length; i++) this.positions.push(...points[0], 0, ...points[i - 1], 0, ...points[i], 0);
  }

  stroke(points: readonly Point[], width = 1.5): void {
    for (let i = 1; i < points.length; i++) {
      const [[ax, ay], [bx, by]] = [points[i - 1], points[i]];
      const half = width / 2 / (Math.hypot(bx - ax, by - ay) || 1);
      const [x, y] = [(bx - ax) * half, (by - ay) * half];
      this.fill([[ax - x - y, ay - y + x], [ax - x + y, ay - y - x], [bx + x + y, by + y - x], [bx + x - y, by + y + x]]); // prettier-ignore
    }
  }

  dot(centre: Point, radius: number): void {
    this.fill(circlePoints(centre, radius));
  }

  ring(centre: Point, radius: number, width?: number): void {
    this.stroke(circlePoints(centre, radius), width);
  }

  /** Curves of the drawing. */
  curves(curves: readonly Curve[], width?: number): void {
    for (const curve of curves) this.stroke(sampleCurve(curve).map((p) => this.at(p)), width); // prettier-ignore
  }

  /** Curves of the drawing, dashed. */
  dashes(curves: readonly Curve[]): void {
    for (const curve of curves) {
      const count = 2 * Math.min(400, Math.ceil((curveLength(curve) * this.camera.scale) / 9)) + 1;
      const along = (i: number): Point => this.at(pointAt(curve, i / count));
      for (let i = 0; i < count; i += 2) this.stroke([along(i), along(i + 1)], 1.2);
    }
  }
}

const circlePoints = ([x, y]: Point, radius: number): Point[] =>
  Array.from({ length: 21 }, (_, i) => [
    x + radius * Math.cos((i * Math.PI) / 10),
    y + radius * Math.sin((i * Math.PI) / 10),
  ]);
