import { barAt } from '../../model/bars';
import type { Model } from '../../model/model';
import { describePlace } from '../../model/place';
import { InputError } from '../../model/problem';
import { formatPoint, quote } from '../../model/wording';
import { cellCentre, type Mesh } from '../mesh/mesh';
import { Places } from '../mesh/places/places';

/** A model on its mesh: what every method starts from. */
export interface Specimen {
  readonly model: Model;
  readonly mesh: Mesh;
  readonly places: Places;
  /** The index of each cell's section. */
  readonly cellSections: Int32Array;
}

export function createSpecimen(model: Model, mesh: Mesh): Specimen {
  const places = new Places(mesh, model);
  const cellSections = new Int32Array(mesh.cells.length).fill(-1);
  model.sections.forEach(({ on }, s) => {
    if (barAt(model, on)) return;
    const path = ['sections', s, 'on'];
    const { cells } = places.select(on, path);
    if (!cells.length)
      throw new InputError(path, `${describePlace(on)} holds no whole element, and a section needs some.`);
    for (const cell of cells) cellSections[cell] = s;
  });
  const bare = cellSections.indexOf(-1);
  if (bare >= 0) {
    const at = cellCentre(mesh, mesh.cells[bare]);
    const group = [...mesh.groups].find(([, { cells }]) => cells.includes(bare));
    const part = group ? quote(group[0]) : 'the body';
    throw new InputError(['sections'], `${part} has no material at ${formatPoint(at)}. Add a section on it.`, at);
  }
  return { model, mesh, places, cellSections };
}
