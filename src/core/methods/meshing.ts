import { analysisOf, usedMaterials } from '../../model/defaults';
import { drawingArea } from '../../model/loops';
import type { Model } from '../../model/model';
import { InputError } from '../../model/problem';
import { quote } from '../../model/wording';
import { createMaterial } from '../materials';
import { checkLoops } from '../../model/check-drawing';
import { generateMesh, UNIT_TRIANGLE } from '../mesh/generate/generate';
import { meshRequest } from '../mesh/generate/request';
import { importMesh } from '../mesh/import-mesh';
import type { Mesh } from '../mesh/mesh';

const USUAL_CELLS = 1500;
/** A mesh that nobody asked for is never finer than this many cells. */
const MOST_UNASKED_CELLS = 40_000;
/** Elements are up to about twice as wide as the size asked for. */
export const SAFE_SHARE_OF_BAND = 0.5;

/** The model's own mesh, or one of its drawing, with what it leaves open chosen to suit its materials. */
export function meshOf(model: Model): Mesh {
  const { file, nodes, blocks } = model.mesh;
  if (nodes && blocks) return importMesh({ nodes, blocks });
  if (file !== undefined)
    throw new InputError(['mesh', 'file'], `${quote(file)} has not been read. Open it together with the model.`);
  if (!model.geometry.regions.length) throw new InputError(['geometry'], 'there is nothing to mesh. Draw a region.');
  checkLoops(model.geometry);

  const laws = analysisOf(model).type === 'linear' ? [] : usedMaterials(model);
  const widest = Math.min(...laws.map(([, law]) => createMaterial(law, model.space).crackBand?.widest ?? Infinity));
  const sizeFor = (cells: number): number => Math.sqrt(drawingArea(model.geometry) / (UNIT_TRIANGLE * cells));
  const size =
    model.mesh.size ??
    Math.max(sizeFor(MOST_UNASKED_CELLS), Math.min(sizeFor(USUAL_CELLS), SAFE_SHARE_OF_BAND * widest));
  return generateMesh(meshRequest(model, size, model.mesh.element ?? (widest < Infinity ? 'tri3' : 'tri6')));
}
