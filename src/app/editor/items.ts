import { boxSides, boundsOf } from '../../model/curve';
import { loopCurves } from '../../model/loops';
import type { Model } from '../../model/model';
import type { Path } from '../../model/problem';
import { isWithin } from '../store/workspace';
import { samePath } from './drawing/parts';
import { featuresOf } from './features';
import { isPlaneCell, meshOfModel, pointOf, polygonOf, polygonSides } from './hand-mesh/cells';
import { figureOf } from './place-figure';
import { mergeFigures, NOTHING, type Figure } from './tool';

/** A part of the model that has an entry in a list. */
export interface Item {
  readonly path: Path;
  figure(): Figure;
}

/** Those that are hardest to hit come first. */
export function itemsOf(model: Model): Item[] {
  const { geometry, mesh, monitors, sections } = model;
  const placed = (list: 'loads' | 'supports' | 'sections'): Item[] =>
    model[list].map(({ on }, i) => ({ path: [list, i], figure: () => figureOf(model, on) }));
  return [
    ...monitors.map(({ on, minus }, i) => ({
      path: ['monitors', i],
      figure: () => mergeFigures([on, minus ?? on].map((place) => figureOf(model, place))),
    })),
    ...placed('loads'),
    ...placed('supports'),
    ...(model.ties ?? []).map(({ on, to }, i) => ({
      path: ['ties', i],
      figure: () => mergeFigures([on, to ?? on].map((place) => figureOf(model, place))),
    })),
    ...(mesh.refine ?? []).map(({ on, box }, i) => ({
      path: ['mesh', 'refine', i],
      figure: () => (box ? { curves: boxSides(boundsOf(box)), points: [] } : figureOf(model, on ?? '')),
    })),
    ...geometry.cracks.map(({ name }, c) => ({ path: ['geometry', 'cracks', c], figure: () => figureOf(model, name) })),
    ...(geometry.lines ?? []).map(({ name }, l) => ({
      path: ['geometry', 'lines', l],
      figure: () => figureOf(model, name),
    })),
    ...geometry.regions.flatMap(({ name, holes }, r) => [
      ...holes.map((hole, h) => ({
        path: ['geometry', 'regions', r, 'holes', h],
        figure: () => ({ curves: loopCurves(hole), points: [] }),
      })),
      { path: ['geometry', 'regions', r], figure: () => figureOf(model, name) },
    ]),
    ...(mesh.mapped ?? []).map(({ region }, i) => ({
      path: ['mesh', 'mapped', i],
      figure: () => figureOf(model, region),
    })),
    ...placed('sections'),
    ...Object.keys(model.materials).map((name) => ({
      path: ['materials', name],
      figure: () =>
        mergeFigures(sections.filter(({ material }) => material === name).map(({ on }) => figureOf(model, on))),
    })),
  ];
}

function meshFigure(model: Model, [, part, index, , c]: Path): Figure {
  const mesh = meshOfModel(model);
  if (part === 'nodes')
    return mesh.nodes[Number(index)] ? { curves: [], points: [pointOf(mesh, Number(index))] } : NOTHING;
  const block = mesh.blocks.at(Number(index));
  const nodes = block?.cells[Number(c)];
  if (!block || !nodes || !isPlaneCell(block)) return NOTHING;
  return { curves: polygonSides(polygonOf(mesh, { element: block.element, nodes })), points: [] };
}

/** What lights up for a path: a vertex, an edge, a node, a cell, or the item that it leads into. */
export function figureAt(model: Model, path: Path): Figure {
  if (path[0] === 'mesh' && (path[1] === 'nodes' || path[1] === 'blocks')) return meshFigure(model, path);
  const { vertices, edges } = path[0] === 'geometry' ? featuresOf(model) : { vertices: [], edges: [] };
  const points = vertices.filter((vertex) => samePath(vertex.path, path)).map(({ point }) => point);
  const curves = edges.filter((edge) => edge.path && samePath(edge.path, path)).map(({ curve }) => curve);
  if (points.length || curves.length) return { points, curves };
  return (
    itemsOf(model)
      .find((item) => isWithin(path, item.path))
      ?.figure() ?? NOTHING
  );
}
