import { useMemo, useState, type ReactNode } from 'react';
import { curveLength } from '../../model/curve';
import type { Point } from '../../model/geometry';
import { regionContains } from '../../model/loops';
import { formatNumber, formatPoint } from '../../model/wording';
import { dimensionsOf, type DrawnDimension } from '../editor/drawing/dimensions';
import { samePath } from '../editor/drawing/parts';
import { useGesture } from '../editor/gesture';
import { useSelection } from '../editor/selection';
import { NumberInput } from '../panels/forms/NumberInput';
import { currentModel, useModel } from '../store/document';
import { attempt } from '../store/edits';
import { useWorkspace, warn } from '../store/workspace';
import { fitModel, toDrawing, toPixels, useCamera, type Camera } from './camera';

const PREFIXES = { length: '', radius: 'R ', diameter: '⌀ ' };
const MOST_EDGES = 400;
const LABEL = { height: 18, letter: 7, gap: 15 };

interface Label {
  readonly dimension: DrawnDimension;
  readonly text: string;
  readonly centre: Point;
  readonly width: number;
}

/** Places labels beside their edges, in order, and leaves out those that would cover one before them. */
function layOut(dimensions: readonly DrawnDimension[], camera: Camera, isInBody: (p: Point) => boolean): Label[] {
  const labels: Label[] = [];
  for (const dimension of dimensions) {
    const { kind, value, at, outward } = dimension;
    const text = PREFIXES[kind] + formatNumber(value, 5);
    const [[x, y], width] = [toPixels(camera, at), 8 + LABEL.letter * text.length];
    const beside = (side: number): Point => [
      x + side * outward[0] * (width / 2 + LABEL.gap),
      y + side * outward[1] * (LABEL.height / 2 + LABEL.gap),
    ];
    // A label would hide a narrow notch, so there it stands in the body.
    const [u0, v0] = beside(1);
    const isTight = [-width / 2, width / 2].some((du) => isInBody(toDrawing(camera, [u0 + du, v0])));
    const centre = (isTight && kind !== 'diameter' ? [-1, 1] : [1, -1])
      .map(beside)
      .map(([u, v]): Point => [camera.width / 2 + u, camera.height / 2 - v])
      .filter(([u, v]) => u > width / 2 && u < camera.width - width / 2 && v > 0 && v < camera.height)
      .find(([u, v]) =>
        labels.every(
          (other) =>
            Math.abs(other.centre[0] - u) > (width + other.width) / 2 || Math.abs(other.centre[1] - v) > LABEL.height,
        ),
      );
    if (centre) labels.push({ dimension, text, centre, width });
  }
  return labels;
}

function resize({ set, kind }: DrawnDimension, value: unknown): void {
  if (typeof value !== 'number' || value <= 0)
    return warn({ path: [], message: `A ${kind} must be a positive number.` });
  if (attempt((model) => set(model, value)) && useCamera.getState().fitted) fitModel(currentModel());
}

/** The lengths and radii of the drawing, while its step is open. Each can be clicked and typed over. */
export function DimensionLabels(): ReactNode {
  const { geometry } = useModel();
  const camera = useCamera();
  const isShown = useWorkspace(({ step }) => step === 'geometry');
  const isActive = useGesture(({ tool, dragFrom }) => tool.id === 'select' && !dragFrom);
  const { paths } = useSelection();
  const [edited, setEdited] = useState<string>();
  const labels = useMemo(() => {
    const all = isShown ? dimensionsOf(geometry) : [];
    const isPicked = ({ path }: DrawnDimension): boolean => paths.some((own) => samePath(own, path));
    const pixels = ({ curve }: DrawnDimension): number => curveLength(curve) * camera.scale;
    const isInBody = (p: Point): boolean => geometry.regions.some((region) => regionContains(region, p));
    // The edges of a traced outline are too many to label.
    const shown = all.filter(
      (each) => isPicked(each) || (all.length < MOST_EDGES && (all.length < 24 || pixels(each) > 30)),
    );
    return layOut(
      shown.sort((p, q) => Number(isPicked(q)) - Number(isPicked(p)) || pixels(q) - pixels(p)),
      camera,
      isInBody,
    );
  }, [isShown, geometry, camera, paths]);
  return labels.map(({ dimension, text, centre: [left, top] }) => {
    const key = dimension.path.join();
    const label = `${dimension.kind} at ${formatPoint(dimension.at)}`;
    const hover = (isOver: boolean): void => useWorkspace.setState({ hovered: isOver ? dimension.path : [] });
    return (
      <span
        key={key}
        className={isActive ? 'dimension active' : 'dimension'}
        style={{ left, top }}
        onBlur={({ target }) => target instanceof HTMLInputElement && setEdited(undefined)}
        onKeyDown={({ key: pressed, target }) =>
          target instanceof HTMLInputElement && ['Enter', 'Escape'].includes(pressed) && setEdited(undefined)
        }
      >
        {edited === key ? (
          <NumberInput
            label={`New ${dimension.kind}`}
            value={dimension.value}
            unit="length"
            autoFocus
            onChange={(value) => resize(dimension, value)}
          />
        ) : (
          <button
            aria-label={`Change the ${label}`}
            title="Click to change"
            disabled={!isActive}
            onClick={() => setEdited(key)}
            onPointerEnter={() => hover(true)}
            onPointerLeave={() => hover(false)}
          >
            {text}
          </button>
        )}
      </span>
    );
  });
}
