import { create } from 'zustand';
import type { Point } from '../../model/geometry';
import { InputError } from '../../model/problem';
import { cancelDrag, currentModel, dragTo, endDrag, undo, useDocument } from '../store/document';
import { useWorkspace } from '../store/workspace';
import { typedReach } from './picking';
import { removeSelected } from './selection';
import type { Pointer, Tool } from './tool';
import { TOOLS, toolsFor } from './tools';

interface Gesture {
  readonly tool: Tool;
  /** What the tool has collected. */
  readonly pointers: readonly Pointer[];
  /** Where a drag began, and where the pointer is. */
  readonly dragFrom: Pointer | undefined;
  readonly hover: Pointer | undefined;
  /** Set while a drag moves something. */
  readonly grabbed: ReturnType<NonNullable<Tool['grab']>>;
}

const IDLE = { pointers: [], dragFrom: undefined, grabbed: undefined };

export const useGesture = create<Gesture>(() => ({ ...IDLE, tool: TOOLS[0], hover: undefined }));

export function chooseTool(id: string): void {
  const offered = toolsFor(currentModel());
  // Where there are no polygons, a drawing starts with a line.
  const tool =
    offered.find((own) => own.id === id) ?? offered.find((own) => id === 'polygon' && own.id === 'line') ?? TOOLS[0];
  cancelDrag();
  useGesture.setState({ ...IDLE, tool });
  if (tool.step) useWorkspace.setState({ step: tool.step, showing: 'model' });
}

export function addPointers(added: readonly Pointer[], finishing = false): void {
  const { tool, pointers: before } = useGesture.getState();
  const [pointers, model] = [[...before, ...added], currentModel()];
  if (!pointers.length) return;
  const isDone = tool.apply(pointers, finishing);
  useGesture.setState({ ...IDLE, pointers: isDone ? [] : pointers });
  if (isDone && tool.once && currentModel() !== model) useGesture.setState({ tool: TOOLS[0] });
}

export const typedPointer = (point: Point): Pointer => ({
  exact: point,
  snapped: point,
  typed: true,
  reach: typedReach(),
});

export const finishGesture = (): void => addPointers([], true);

export function beginDrag(from: Pointer): void {
  const grabbed = useGesture.getState().tool.grab?.(from);
  useGesture.setState({ dragFrom: from, grabbed });
}

/** A drag that would break the model stays where it last could be. */
export function movePointer(hover: Pointer): void {
  useGesture.setState({ hover });
  try {
    const next = useGesture.getState().grabbed?.(hover);
    if (next) dragTo(next);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
}

export function dropDrag(to: Pointer): void {
  const { dragFrom, grabbed } = useGesture.getState();
  if (!dragFrom) return;
  if (!grabbed) return addPointers([dragFrom, { ...to, dragged: true }]);
  movePointer(to);
  useGesture.setState(IDLE);
  endDrag();
}

export function abandonDrag(): void {
  cancelDrag();
  useGesture.setState({ dragFrom: undefined, grabbed: undefined });
}

/** Drops what is half done; with nothing to drop, puts the tool down, and then clears the selection. */
export function cancelGesture(): void {
  const { tool, pointers, dragFrom } = useGesture.getState();
  if (dragFrom) return abandonDrag();
  chooseTool(pointers.length ? tool.id : 'select');
  if (tool === TOOLS[0]) useWorkspace.setState({ selection: [] });
}

/** While something is half drawn, takes back its last point. */
const stepBackOr = (otherwise: () => void) => (): void => {
  const { pointers, dragFrom } = useGesture.getState();
  if (dragFrom) abandonDrag();
  else if (pointers.length) useGesture.setState({ pointers: pointers.slice(0, -1) });
  else otherwise();
};

export const undoOrStepBack = stepBackOr(undo);
export const removeOrStepBack = stepBackOr(removeSelected);

// Half-drawn points mean nothing in other units.
useDocument.subscribe(({ model }, before) => {
  if (model.units !== before.model.units) useGesture.setState({ pointers: [], hover: undefined });
  const { tool } = useGesture.getState();
  if (model.space !== before.model.space && !toolsFor(model).includes(tool)) chooseTool(tool.id);
});
