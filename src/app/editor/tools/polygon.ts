import { Pentagon } from 'lucide-react';
import { distance } from '../../../model/curve';
import { pathCurves } from '../../../model/loops';
import { addLoop } from '../add-loop';
import type { Tool } from '../tool';

export const polygonTool: Tool = {
  id: 'polygon',
  label: 'Polygon',
  icon: Pentagon,
  key: 'P',
  step: 'geometry',
  hint: 'Click each vertex, then the first again or press Enter. Zoom in for a finer grid.',
  apply(pointers, finishing) {
    const vertices = pointers
      .map(({ snapped }) => snapped)
      .filter((p, i, all) => i === 0 || distance(p, all[i - 1]) > 0);
    const last = pointers[pointers.length - 1];
    const closes =
      vertices.length > 3 &&
      (distance(last.exact, vertices[0]) <= last.reach || distance(last.snapped, vertices[0]) === 0);
    if (!closes && !(finishing && vertices.length >= 3)) return false;
    addLoop(closes ? vertices.slice(0, -1) : vertices);
    return true;
  },
  preview(pointers) {
    const points = pointers.map(({ snapped }) => snapped);
    return { points, curves: pathCurves(points) };
  },
};
