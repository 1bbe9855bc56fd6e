import type { Vertex } from '../../model/geometry';
import { InputError } from '../../model/problem';
import { DECIMAL_MARK } from '../panels/forms/labels';
import { currentModel } from '../store/document';
import { tell, warn } from '../store/workspace';
import { fitModel } from '../viewport/camera';
import { addLoop } from './add-loop';
import { chooseTool } from './gesture';
import { readVertexTable } from './vertex-table';

/** Hands the vertices of a pasted table to `take`, and says what became of them. */
export function pasteVertices(text: string, take: (vertices: Vertex[]) => void): void {
  const before = currentModel();
  try {
    const { vertices, note } = readVertexTable(text, before.units, DECIMAL_MARK);
    take(vertices);
    if (currentModel() === before) return;
    chooseTool('select');
    fitModel(currentModel());
    tell(`Pasted ${vertices.length} vertices.${note ? ` ${note}.` : ''}`);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    warn(error.problem);
  }
}

/** Rows that are pasted onto the drawing become a polygon. */
export function pastePolygon(event: ClipboardEvent): void {
  const text = event.clipboardData?.getData('text/plain') ?? '';
  const isInField = event.target instanceof Element && event.target.closest('input, textarea, dialog');
  if (!isInField && /\d[^]*[\r\n][^]*\d/.test(text)) pasteVertices(text, addLoop);
}
