import { create } from 'zustand';
import { useWorkspace } from '../store/workspace';
import type { Pointer, Tool } from './tool';
import { TOOLS } from './tools';

interface Gesture {
  readonly tool: Tool;
  /** What the tool has collected. */
  readonly pointers: readonly Pointer[];
  /** Where a drag began, and where the pointer is. */
  readonly dragFrom: Pointer | undefined;
  readonly hover: Pointer | undefined;
}

export const useGesture = create<Gesture>(() => ({
  tool: TOOLS[0],
  pointers: [],
  dragFrom: undefined,
  hover: undefined,
}));

export function chooseTool(id: string): void {
  const tool = TOOLS.find((candidate) => candidate.id === id) ?? TOOLS[0];
  useGesture.setState({ tool, pointers: [], dragFrom: undefined });
  if (tool.step) useWorkspace.setState({ step: tool.step, showing: 'model' });
}

export function addPointers(added: readonly Pointer[], finishing = false): void {
  const { tool, pointers: before } = useGesture.getState();
  const pointers = [...before, ...added];
  if (pointers.length)
    useGesture.setState({ pointers: tool.apply(pointers, finishing) ? [] : pointers, dragFrom: undefined });
}

export const finishGesture = (): void => addPointers([], true);

/** Drops what is half drawn; with nothing to drop, puts the tool down. */
export function cancelGesture(): void {
  const { tool, pointers } = useGesture.getState();
  chooseTool(pointers.length ? tool.id : 'select');
  if (tool === TOOLS[0]) useWorkspace.setState({ selection: [] });
}
