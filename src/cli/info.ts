import { basename } from 'node:path';
import { checkLoops } from '../model/check-drawing';
import { isGmsh, readGmsh } from '../io/gmsh';
import { groupNames } from '../model/check';
import { ELEMENTS } from '../model/elements';
import { drawingArea, drawingBounds } from '../model/loops';
import type { EmbeddedMesh } from '../model/mesh';
import type { Model } from '../model/model';
import { loadModel, readBytes } from './files';

function describeMesh({ nodes, blocks }: EmbeddedMesh): object {
  const dimension = Math.max(0, ...blocks.map(({ element }) => ELEMENTS[element].dimension));
  const body = blocks.filter(({ element }) => ELEMENTS[element].dimension === dimension);
  return {
    nodes: nodes.length,
    cells: body.reduce((sum, { cells }) => sum + cells.length, 0),
    dimension,
    elements: [...new Set(body.map(({ element }) => element))],
    groups: [...new Set(blocks.flatMap(({ groups }) => groups))],
  };
}

function describeModel(model: Model): object {
  const { title, units, space, geometry, mesh } = model;
  const common = { title, units, space, method: model.method.type, materials: Object.keys(model.materials) };
  if (mesh.nodes && mesh.blocks) return { ...common, ...describeMesh({ nodes: mesh.nodes, blocks: mesh.blocks }) };
  if (!geometry.regions.length) return { ...common, area: 0, groups: [] };
  checkLoops(geometry);
  return { ...common, area: drawingArea(geometry), bounds: drawingBounds(geometry), groups: groupNames(model) };
}

export function info(file: string): void {
  const bytes = readBytes(file);
  const isMesh = isGmsh(bytes) || /\.msh$/i.test(file);
  const facts = isMesh ? describeMesh(readGmsh(basename(file), bytes)) : describeModel(loadModel(file, bytes));
  process.stdout.write(`${JSON.stringify(facts, undefined, 2)}\n`);
}
