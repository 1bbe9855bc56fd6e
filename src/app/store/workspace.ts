import { create } from 'zustand';
import type { Path, Problem } from '../../model/problem';
import { useDocument } from './document';

export type StepId = 'geometry' | 'materials' | 'conditions' | 'mesh' | 'analysis';

/** The step of the job that edits each part of a model. */
const STEP_OF: Record<string, StepId | undefined> = {
  materials: 'materials',
  sections: 'materials',
  supports: 'conditions',
  ties: 'conditions',
  loads: 'conditions',
  monitors: 'conditions',
  mesh: 'mesh',
  analysis: 'analysis',
  method: 'analysis',
  masses: 'analysis',
};

export const stepOf = (path: Path): StepId => STEP_OF[path[0]] ?? 'geometry';

/** What the status line says in place of the state of the run. */
export interface Notice {
  readonly tone: 'plain' | 'error';
  readonly problem: Problem;
}

interface Workspace {
  readonly step: StepId | undefined;
  /** The path in the model of the item whose form is open, or of something in it. */
  readonly selection: Path;
  readonly hovered: Path;
  readonly showing: 'model' | 'results';
  readonly notice: Notice | undefined;
}

export const useWorkspace = create<Workspace>(() => ({
  step: 'geometry',
  selection: [],
  hovered: [],
  showing: 'model',
  notice: undefined,
}));

useDocument.subscribe(({ model }, before) => {
  if (model !== before.model) useWorkspace.setState({ showing: 'model', notice: undefined, hovered: [] });
});

export const isWithin = (path: Path, item: Path): boolean => item.every((key, i) => path[i] === key);

export function select(path: Path): void {
  useWorkspace.setState({ selection: path, ...(path.length && { step: stepOf(path), showing: 'model' }) });
}

export const tell = (message: string): void =>
  useWorkspace.setState({ notice: { tone: 'plain', problem: { path: [], message } } });

export const warn = (problem: Problem): void => useWorkspace.setState({ notice: { tone: 'error', problem } });

/** Says what is wrong and opens it. */
export function refuse(problem: Problem): void {
  select(problem.path);
  warn(problem);
}
