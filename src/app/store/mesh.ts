import { create } from 'zustand';
import type { DisplayMesh } from '../../core/results/frame';
import type { Model } from '../../model/model';
import { lanes } from '../workers';
import { currentModel, useDocument, useModel } from './document';
import { refuse, tell, unexpected, useWorkspace, warn } from './workspace';

interface MeshState {
  readonly made: { readonly model: Model; readonly display: DisplayMesh } | undefined;
  readonly busy: boolean;
}

export const useMeshState = create<MeshState>(() => ({ made: undefined, busy: false }));

/** A drawing's mesh depends on most of the model, and an imported one only on itself. */
const suits = (made: Model, model: Model): boolean =>
  made === model || (model.mesh.nodes !== undefined && made.mesh === model.mesh);

/** The mesh of the model as it is now, if it has been made. */
export function useMesh(): DisplayMesh | undefined {
  const model = useModel();
  return useMeshState(({ made }) => (made && suits(made.model, model) ? made.display : undefined));
}

export function cancelMeshing(): void {
  if (useMeshState.getState().busy) lanes.mesher.cancel();
  useMeshState.setState({ busy: false });
}

/** Unless `asked`, it does not move the user away from what they are doing. */
export async function makeMesh(asked: boolean): Promise<void> {
  const model = currentModel();
  cancelMeshing();
  useMeshState.setState({ busy: true });
  const reply = await lanes.mesher
    .call((worker) => worker.mesh(model))
    .catch((error: unknown) => ({ problem: unexpected(error) }));
  useMeshState.setState({ busy: false });
  if (model !== currentModel()) return;
  if ('problem' in reply) return (asked ? refuse : warn)(reply.problem);
  useMeshState.setState({ made: { model, display: reply.value } });
  if (!asked) return;
  useWorkspace.setState({ showing: 'model' });
  tell(`Meshed with ${reply.value.elements.length.toLocaleString('en')} elements.`);
}

// The mesh follows the model while its settings are open, and an imported one is all that there is to see.
useDocument.subscribe(({ model }, before) => {
  const { made } = useMeshState.getState();
  if (model === before.model || (made && suits(made.model, model))) return;
  if (model.mesh.nodes || (made && model.geometry.regions.length && useWorkspace.getState().step === 'mesh'))
    void makeMesh(false);
});
