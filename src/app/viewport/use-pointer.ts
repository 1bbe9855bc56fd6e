import { useRef, type DOMAttributes, type MouseEvent } from 'react';
import { distance } from '../../model/curve';
import type { Point } from '../../model/geometry';
import { snap } from '../editor/features';
import { addPointers, finishGesture, useGesture } from '../editor/gesture';
import type { Pointer } from '../editor/tool';
import { currentModel } from '../store/document';
import { gridSpacing, pan, toDrawing, useCamera, zoom } from './camera';

const REACH_PIXELS = 7;
const DRAG_PIXELS = 4;

function pixelOf({ currentTarget, clientX, clientY }: MouseEvent): Point {
  const { left, top, width, height } = currentTarget.getBoundingClientRect();
  return [clientX - left - width / 2, top + height / 2 - clientY];
}

function pointerAt(pixel: Point): Pointer {
  const camera = useCamera.getState();
  return snap(currentModel(), toDrawing(camera, pixel), REACH_PIXELS / camera.scale, gridSpacing(camera));
}

/** The first button works the tool while `editing`. Any other, and the first when the tool has no use for it, pans. */
export function usePointer(editing: boolean): DOMAttributes<HTMLElement> {
  const press = useRef<{ start: Point; last: Point; pointer: Pointer; pans: boolean; dragging: boolean }>(undefined);
  return {
    onPointerDown(event) {
      const start = pixelOf(event);
      event.currentTarget.setPointerCapture(event.pointerId);
      const pans = !editing || event.button !== 0 || (useGesture.getState().tool.pans ?? false);
      press.current = { start, last: start, pointer: pointerAt(start), pans, dragging: false };
    },
    onPointerMove(event) {
      const pixel = pixelOf(event);
      const held = press.current;
      if (held) held.dragging ||= distance(pixel, held.start) > DRAG_PIXELS;
      if (held?.dragging && held.pans) {
        pan(pixel[0] - held.last[0], pixel[1] - held.last[1]);
        held.last = pixel;
      } else if (editing)
        useGesture.setState({ hover: pointerAt(pixel), dragFrom: held?.dragging ? held.pointer : undefined });
    },
    onPointerUp(event) {
      const held = press.current;
      press.current = undefined;
      if (!held || !editing || event.button !== 0 || (held.dragging && held.pans)) return;
      addPointers(held.dragging ? [held.pointer, pointerAt(pixelOf(event))] : [held.pointer]);
    },
    onPointerLeave: () => useGesture.setState({ hover: undefined }),
    onDoubleClick: finishGesture,
    onContextMenu: (event) => event.preventDefault(),
    onWheel: (event) => zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.002)), pixelOf(event)),
  };
}
