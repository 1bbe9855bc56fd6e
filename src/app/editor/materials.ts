import { boundsOf, distance } from '../../model/curve';
import { currentModel, edit } from '../store/document';
import { bareGroups } from '../store/edits';
import { select } from '../store/workspace';
import { freshName } from './drawing/parts';
import { featuresOf } from './features';
import { inUnits, type LibraryMaterial } from './library';
import { usualSection } from './usual';

/** Adds a material from the library. The first one is given to the whole body. Returns its name. */
export function addMaterial(entry: LibraryMaterial): string {
  const model = currentModel();
  const name = freshName(entry.name, Object.keys(model.materials));
  const material = inUnits(entry, model.units);
  const bounds = boundsOf(featuresOf(model).vertices.map(({ point }) => point));
  const groups = bareGroups(model);
  const places = model.sections.length
    ? []
    : groups.length || !(distance(...bounds) < Infinity)
      ? groups
      : [{ box: bounds }];
  edit((draft) => {
    draft.materials = { ...model.materials, [name]: material };
    for (const on of places) draft.sections.push(usualSection(model, on, name));
  });
  select(['materials', name]);
  return name;
}
