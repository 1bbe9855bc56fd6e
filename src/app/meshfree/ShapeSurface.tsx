import { X } from 'lucide-react';
import { useEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import { Color } from 'three';
import type { NodeFunction } from '../../core/results/node-function';
import { formatNumber, formatPoint } from '../../model/wording';
import { ActionButton } from '../panels/ActionButton';
import { useModel } from '../store/document';
import { facetsOf } from './facets';
import './meshfree.css';
import { stopLooking } from './store';
import { useNodeFunction } from './use-node-function';

const [WIDTH, HEIGHT] = [560, 400];
/** The ground is seen from 27° above. */
const FORESHORTENING = 0.45;

function Surface({ shape }: { shape: NodeFunction }): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { method } = useModel();
  const [degrees, setDegrees] = useState(25);
  const { facets, least, most } = useMemo(() => facetsOf(shape), [shape]);
  useEffect(() => {
    const context = canvas.current?.getContext('2d');
    if (!context) return;
    const [x0, y0] = shape.position;
    const reach = facets.reduce((far, { corners: [[x, y]] }) => Math.max(far, Math.hypot(x - x0, y - y0)), 0);
    const [c, s] = [Math.cos, Math.sin].map((f) => (f((degrees * Math.PI) / 180) * 0.46 * WIDTH) / reach);
    const seen = ([x, y, value = 0]: readonly number[]): number[] => {
      const depth = s * (x - x0) + c * (y - y0);
      return [
        WIDTH / 2 + c * (x - x0) - s * (y - y0),
        0.68 * HEIGHT - FORESHORTENING * depth - (0.62 * HEIGHT * value) / most,
        depth,
      ];
    };
    context.clearRect(0, 0, WIDTH, HEIGHT);
    context.lineJoin = 'round';
    const drawn = facets.map(({ corners, colour }) => ({ colour, corners: corners.map(seen) }));
    const depthOf = ({ corners }: (typeof drawn)[number]): number => corners[0][2] + corners[1][2] + corners[2][2];
    for (const { corners, colour } of drawn.sort((a, b) => depthOf(b) - depthOf(a))) {
      context.beginPath();
      for (const [x, y] of corners) context.lineTo(x, y);
      context.closePath();
      context.fillStyle = colour;
      context.strokeStyle = new Color(colour).multiplyScalar(0.72).getStyle();
      context.lineWidth = 0.6;
      context.fill();
      context.stroke();
    }
  }, [shape, facets, most, degrees]);
  return (
    <figure className="shape-surface" aria-label="Shape function">
      <figcaption>
        Node at {formatPoint(shape.position.map((x) => Number(formatNumber(x))))}
        <ActionButton action={{ label: 'Hide the shape function', icon: X, perform: stopLooking }} />
      </figcaption>
      <canvas ref={canvas} width={WIDTH} height={HEIGHT} role="img" aria-label="The function as a surface" />
      <input
        type="range"
        aria-label="Turn the surface"
        min={-180}
        max={180}
        value={degrees}
        onChange={({ target }) => setDegrees(target.valueAsNumber)}
      />
      <p className="numbers">
        N = {formatNumber(shape.atNode, 3)} at the node, and from {formatNumber(Number(least.toFixed(3)), 2)} to{' '}
        {formatNumber(most, 3)}. Coupled to {shape.neighbours.length} nodes.
      </p>
      {shape.lines.length > 0 && (
        <p className="help">
          The lines are{' '}
          {method.type === 'efg'
            ? 'cells that are blended with finite elements'
            : 'the smoothing domains that it strains'}
          .
        </p>
      )}
    </figure>
  );
}

/** The function of the node that was last clicked. */
export function ShapeSurface(): ReactNode {
  const shape = useNodeFunction();
  return shape && <Surface shape={shape} />;
}
