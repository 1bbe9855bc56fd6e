import type { Remote } from 'comlink';
import { create } from 'zustand';
import type { DisplayMesh } from '../../core/results/frame';
import { isSameProblem } from '../../model/lesson/vary';
import { hasDrawing } from '../../model/loops';
import type { Model } from '../../model/model';
import type { Problem } from '../../model/problem';
import { formatCount } from '../../model/wording';
import type { Reply, WorkerApi } from '../../worker/api';
import { lanes } from '../workers';
import { currentModel, setModel, useDocument, useModel } from './document';
import { refuse, tell, useWorkspace, warn } from './workspace';

interface MeshState {
  readonly made: { readonly model: Model; readonly display: DisplayMesh } | undefined;
  /** Why the model last tried could not be meshed. */
  readonly refused: { readonly model: Model; readonly problem: Problem } | undefined;
  readonly busy: boolean;
  readonly showsQuality: boolean;
}

export const useMeshState = create<MeshState>(() => ({
  made: undefined,
  refused: undefined,
  busy: false,
  showsQuality: false,
}));

/** A drawing's mesh depends on most of the model, and one that the model holds only on itself. */
const suits = (made: Model, model: Model): boolean =>
  isSameProblem(made, model) ||
  (model.mesh.nodes !== undefined && made.mesh === model.mesh && made.space === model.space);

/** The mesh of the model as it is now, if it has been made. */
export function useMesh(): DisplayMesh | undefined {
  const model = useModel();
  return useMeshState(({ made }) => (made && suits(made.model, model) ? made.display : undefined));
}

/** Ending the worker means starting another, so an edit first waits this long for the mesh before it. */
const PATIENCE_MILLISECONDS = 800;
let [started, retry] = [0, 0];
let meshing: Model | undefined;

export function cancelMeshing(): void {
  window.clearTimeout(retry);
  if (useMeshState.getState().busy) lanes.mesher.cancel();
  useMeshState.setState({ busy: false });
}

/** Runs a job in the mesher's worker, in place of any other. It gives nothing if the model has changed meanwhile. */
async function withMesher<T>(job: (worker: Remote<WorkerApi>) => Promise<Reply<T>>): Promise<Reply<T> | undefined> {
  const model = currentModel();
  cancelMeshing();
  [started, meshing] = [performance.now(), model];
  useMeshState.setState({ busy: true });
  const reply = await lanes.mesher.ask(job);
  useMeshState.setState({ busy: false });
  return suits(model, currentModel()) ? reply : undefined;
}

/** Unless `asked`, it does not move the user away from what they are doing. */
export async function makeMesh(asked: boolean): Promise<void> {
  const model = currentModel();
  const reply = await withMesher<DisplayMesh>((worker) => worker.mesh(model));
  if (!reply) return;
  if ('problem' in reply) {
    useMeshState.setState({ refused: { model, problem: reply.problem } });
    return asked ? refuse(reply.problem) : undefined;
  }
  useMeshState.setState({ made: { model, display: reply.value } });
  if (!asked) return;
  useWorkspace.setState({ showing: 'model' });
  tell(`Meshed with ${formatCount(reply.value.elements.length)} elements.`);
}

/** Puts the mesh of the drawing into the model, in the drawing's place. */
export async function makeEditable(): Promise<void> {
  const model = currentModel();
  const reply = await withMesher<Model>((worker) => worker.editableMesh(model));
  if (!reply || model !== currentModel()) return;
  if ('problem' in reply) return warn(reply.problem);
  setModel(reply.value);
  tell('The mesh has taken the place of the drawing. Undo brings the drawing back.');
}

/** The mesh follows the model while its step is open, and one that the model holds is all that there is to see. */
function follow(): void {
  const { model, beforeDrag } = useDocument.getState();
  const { made, refused, busy } = useMeshState.getState();
  window.clearTimeout(retry);
  if (beforeDrag || refused?.model === model || (made && suits(made.model, model))) return;
  const isWanted = model.mesh.blocks?.length ?? (hasDrawing(model.geometry) && useWorkspace.getState().step === 'mesh');
  if (!isWanted) return;
  if (busy && meshing === model) return;
  if (busy && performance.now() - started < PATIENCE_MILLISECONDS) retry = window.setTimeout(follow, 50);
  else void makeMesh(false);
}

useDocument.subscribe(
  ({ model, beforeDrag }, before) => (model !== before.model || beforeDrag !== before.beforeDrag) && follow(),
);
useWorkspace.subscribe(({ step }, before) => step !== before.step && step === 'mesh' && follow());
