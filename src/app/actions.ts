import {
  FilePlus2,
  FolderOpen,
  Maximize,
  Play,
  Redo2,
  Save,
  Square,
  SunMoon,
  Undo2,
  type LucideIcon,
} from 'lucide-react';
import { cancelGesture, chooseTool, finishGesture } from './editor/gesture';
import { TOOLS } from './editor/tools';
import { chooseFiles, newModel, saveModel } from './files';
import { currentModel, redo, undo } from './store/document';
import { cancelMeshing } from './store/mesh';
import { solve, stop } from './store/runs';
import { toggleTheme } from './store/theme';
import { removeSelected } from './editor/items';
import { fitModel } from './viewport/camera';

/** Something that the user can ask for, by a button or by keys. */
export interface Action {
  readonly label: string;
  readonly icon?: LucideIcon;
  /** Such as "Ctrl+Shift+Z". Ctrl is also the Mac's command key. */
  readonly keys?: readonly string[];
  perform(): void;
}

export const ACTIONS = {
  newModel: { label: 'New', icon: FilePlus2, perform: newModel },
  open: { label: 'Open', icon: FolderOpen, keys: ['Ctrl+O'], perform: chooseFiles },
  save: { label: 'Save', icon: Save, keys: ['Ctrl+S'], perform: saveModel },
  undo: { label: 'Undo', icon: Undo2, keys: ['Ctrl+Z'], perform: undo },
  redo: { label: 'Redo', icon: Redo2, keys: ['Ctrl+Shift+Z', 'Ctrl+Y'], perform: redo },
  solve: { label: 'Solve', icon: Play, keys: ['Ctrl+Enter'], perform: solve },
  stop: { label: 'Stop', icon: Square, perform: () => [stop(), cancelMeshing()] },
  fit: { label: 'Fit to view', icon: Maximize, keys: ['F'], perform: () => fitModel(currentModel()) },
  theme: { label: 'Light or dark', icon: SunMoon, perform: toggleTheme },
  remove: { label: 'Delete the selection', keys: ['Delete', 'Backspace'], perform: removeSelected },
  finish: { label: 'Finish drawing', keys: ['Enter'], perform: finishGesture },
  cancel: { label: 'Cancel', keys: ['Escape'], perform: cancelGesture },
} satisfies Record<string, Action>;

const ALL: Action[] = [
  ...Object.values(ACTIONS),
  ...TOOLS.map(({ id, label, key }) => ({ label, keys: [key], perform: () => chooseTool(id) })),
];

/** Keys that mean nothing to a field or a button, and so work wherever the focus is. */
const EVERYWHERE = ['Ctrl+O', 'Ctrl+S', 'Ctrl+Enter'];

export function performShortcut(event: KeyboardEvent): void {
  const key = event.key.length === 1 ? event.key.toUpperCase() : event.key;
  const keys = [(event.ctrlKey || event.metaKey) && 'Ctrl', event.altKey && 'Alt', event.shiftKey && 'Shift', key]
    .filter(Boolean)
    .join('+');
  const action = ALL.find((candidate) => candidate.keys?.includes(keys));
  const target = event.target as HTMLElement;
  const isTaken = target.closest(
    keys === 'Enter'
      ? 'input, select, textarea, button, summary'
      : 'input:not([type=range], [type=checkbox]), select, textarea',
  );
  if (!action || (isTaken && !EVERYWHERE.includes(keys))) return;
  event.preventDefault();
  // Leaving a field commits what was typed in it.
  if (isTaken) target.blur();
  action.perform();
}
