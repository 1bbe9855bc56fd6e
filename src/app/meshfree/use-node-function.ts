import type { NodeFunction } from '../../core/results/node-function';
import { currentModel, useDocument, useModel } from '../store/document';
import { useWorkspace, warn, type StepId } from '../store/workspace';
import { Lane } from '../workers';
import { hasNodeFunctions, stopLooking, useLooking } from './store';

const lane = new Lane();
let isBusy = false;

/** The method's options are in the step after the mesh, and their effect is to be seen at once. */
export const showsNodes = ({ step }: { readonly step: StepId | undefined }): boolean =>
  step === 'mesh' || step === 'analysis';

export function useNodeFunction(): NodeFunction | undefined {
  const model = useModel();
  const isShown = useWorkspace(showsNodes);
  return useLooking(({ found }) => (isShown && found?.model === model ? found.shape : undefined));
}

async function find(): Promise<void> {
  const [model, { at }] = [currentModel(), useLooking.getState()];
  if (isBusy) lane.cancel();
  isBusy = at !== undefined;
  if (!at) return;
  const reply = await lane.ask((worker) => worker.nodeFunction(model, at));
  isBusy = false;
  if ('value' in reply) useLooking.setState({ found: { model, shape: reply.value } });
  else if (model === currentModel()) warn(reply.problem);
}

useLooking.subscribe(({ at }, before) => at !== before.at && void find());

useDocument.subscribe(({ model, beforeDrag }, before) => {
  if (!useLooking.getState().at || beforeDrag || (model === before.model && !before.beforeDrag)) return;
  if (hasNodeFunctions(model) && showsNodes(useWorkspace.getState())) void find();
  else stopLooking();
});
