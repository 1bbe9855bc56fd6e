import { checkLoops } from '../../model/check-drawing';
import type { Loop } from '../../model/geometry';
import type { Model } from '../../model/model';
import { currentModel } from '../store/document';
import { attempt } from '../store/edits';
import { select, tell, warn } from '../store/workspace';
import { addRegion, cutOut, encloses, overlappedBy, unite } from './drawing/booleans';
import { refuseEdit, toleranceOf } from './drawing/parts';
import { choiceOf, type ChoiceOption } from './options';

/** What a new shape does to the regions that are there. */
export const combining: ChoiceOption<'auto' | 'cut' | 'separate'> = {
  label: 'The shape',
  choices: { auto: 'Automatic', cut: 'Cuts away', separate: 'Is a region of its own' },
};

export function needDrawing({ mesh }: Model): void {
  if (mesh.nodes) refuseEdit('This model has a mesh of its own and no drawing. Start a new one to draw.');
}

/** Left automatic, a loop inside a region becomes a hole, one that overlaps it joins it, and any other is a new region. */
export function addLoop(loop: Loop, mode = choiceOf(combining)): void {
  if (Array.isArray(loop) && loop.length < 2) return warn({ path: [], message: 'A shape needs more vertices.' });
  const { regions } = currentModel().geometry;
  const host = regions.findIndex((region) => encloses(region, loop, toleranceOf(currentModel().geometry)));
  let joined: string | undefined;
  const isDone = attempt((model) => {
    needDrawing(model);
    checkLoops({ regions: [{ name: 'the shape', outline: loop, holes: [] }], cracks: [] });
    if (mode === 'cut' || (mode === 'auto' && host >= 0)) return cutOut(model, loop);
    const overlapped = mode === 'auto' ? overlappedBy(model, loop) : [];
    if (overlapped.length !== 1) return addRegion(model, { outline: loop, holes: [] });
    joined = overlapped[0].name;
    return unite(model, overlapped, loop);
  });
  if (!isDone) return;
  if (host >= 0 && mode !== 'separate') {
    select(['geometry', 'regions', host, 'holes', regions[host].holes.length]);
    if (mode === 'auto') tell('The shape lies inside a region, so it is a hole.');
  } else if (joined) tell(`The shape overlaps "${joined}", so it has joined it.`);
  else if (mode !== 'cut' && regions.length)
    select(['geometry', 'regions', currentModel().geometry.regions.length - 1]);
}
