import type { Draft } from 'immer';
import type { Experiment } from '../../model/experiment';
import type { Model } from '../../model/model';
import { edit, useModel } from '../store/document';
import type { Run } from '../store/runs';
import { useWorkspace } from '../store/workspace';

/** The model whose lesson and experiment go with a run: the present one, if it is the same specimen in the same units. */
export const notesFor = (run: Run | undefined, model: Model): Model =>
  !run || (run.model.title === model.title && run.model.units === model.units) ? model : run.model;

export const useExperiment = (run: Run | undefined): Experiment | undefined => notesFor(run, useModel()).experiment;

/** For an edit that changes no result, and so leaves the results on show. */
export function annotate(recipe: (model: Draft<Model>) => unknown): void {
  const { showing } = useWorkspace.getState();
  edit(recipe);
  useWorkspace.setState({ showing });
}

export const editExperiment = (recipe: (experiment: Draft<Experiment>) => unknown): void =>
  annotate((model) => recipe((model.experiment ??= { curves: [], cracks: [] })));
