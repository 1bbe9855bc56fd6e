import { create } from 'zustand';
import type { Feature, PlaceMark, SolidOutline } from '../../../core/results/solid-outline';
import type { Model } from '../../../model/model';
import type { Place } from '../../../model/place';
import type { Problem } from '../../../model/problem';
import { Lane } from '../../workers';

interface SceneState {
  /** The last model that could be meshed, which stays on show while the next one is. */
  readonly made?: {
    readonly model: Model;
    readonly outline: SolidOutline;
    readonly marks: ReadonlyMap<string, PlaceMark | undefined>;
  };
  readonly problem?: Problem;
  readonly busy: boolean;
}

export const useSolidScene = create<SceneState>(() => ({ busy: false }));

const lane = new Lane();
let wanted: Model | undefined;

/** Works out the skin and the places of a model. Of the models that are asked for meanwhile, only the last is done. */
export async function showSolid(next: Model): Promise<void> {
  wanted = next;
  if (useSolidScene.getState().busy) return;
  useSolidScene.setState({ busy: true });
  for (let model; model !== wanted;) {
    const asked: Model = (model = wanted);
    const { made, problem } = useSolidScene.getState();
    const sameMesh = !problem && asked.mesh.nodes !== undefined && made?.model.mesh === asked.mesh;
    const reply = await lane.ask((worker) => worker.solidScene(sameMesh ? { ...asked, mesh: {} } : asked, sameMesh));
    if ('problem' in reply) useSolidScene.setState({ problem: reply.problem });
    else {
      const { outline = made?.outline, marks } = reply.value;
      useSolidScene.setState({ problem: undefined, made: outline && { model: asked, outline, marks } });
    }
  }
  useSolidScene.setState({ busy: false });
}

export const placeOfFeature = (feature: Feature): Promise<Place | undefined> =>
  lane.call((worker) => worker.placeOfFeature(feature));
