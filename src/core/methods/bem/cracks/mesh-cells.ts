import type { BemOptions } from '../../../../model/bem-options';
import { dot } from '../../../linalg/vector';
import { cornersOf, nodePosition } from '../../../mesh/mesh';
import { cellSites, totalWeight } from '../../../mesh/places/sites';
import type { Xi } from '../../../mesh/shapes/quadrature';
import { topologyOf, type Facet } from '../../../mesh/topology';
import { apart, meanOf, scaled, unit, type Vector } from '../../../mesh/vectors';
import type { Body } from '../body';
import { Probe } from '../probe';
import { samplesOf } from '../boundary/spreading';
import { inSpace, panelOf, pointOf } from '../integrals/mesh-panels';
import { panelShape, type Panel, type PanelName } from '../integrals/panel';
import { takesMean, type CellShape } from './cell';
import type { Outline } from './cell-form';

/** Beyond 45° between the normal and ∇φ, the local problem is posed with the normal alone. The answer is the same. */
const ALIGNED = Math.SQRT1_2;

export function centreOf(body: Body, cell: number): Vector {
  const { mesh } = body.problem.boundary;
  return pointOf(mesh, mesh.cells[cell], mesh.cells[cell].shape.domain.centre);
}

/** A cell's point is midway between its cut edges, which carry the steps in the jump. In a brick, that is its centre. */
export function probeIn(body: Body, cell: number, isBeyond: (node: number) => boolean, options: BemOptions): Probe {
  const { mesh } = body.problem.boundary;
  const { shape, nodes } = mesh.cells[cell];
  const at = (xi: Xi): Vector => pointOf(mesh, mesh.cells[cell], xi);
  if (takesMean(options))
    return new Probe(
      body,
      at(shape.domain.centre),
      shape.domain.rule(2).map(({ xi }) => at(xi)),
    );
  const cut = shape.edges.filter(({ nodes: [a, b] }) => isBeyond(nodes[a]) !== isBeyond(nodes[b]));
  return new Probe(body, at(meanOf(cut.flatMap((edge) => edge.nodes.slice(0, 2).map((a) => shape.nodes[a])))));
}

export function meshOutline(body: Body, cell: number): Outline {
  const { mesh } = body.problem.boundary;
  const { shape, nodes } = mesh.cells[cell];
  return shape.edges.map((edge) => edge.nodes.slice(0, 2).map((a) => inSpace(nodePosition(mesh, nodes[a]))));
}

/** It is linear unless the side is curved. */
export function sidePanel(body: Body, facet: Facet): Panel {
  const { mesh } = body.problem.boundary;
  const [flat, curved] = [1, 2].map((order) => panelOf(mesh, topologyOf(mesh).facetCell(facet), order));
  const isFlat = curved.points.every(
    (point, a) => apart(point, flat.at(curved.shape.nodes[a]).position) < 1e-9 * flat.radius,
  );
  return isFlat ? flat : curved;
}

/** A cell of the mesh with a uniform jump. φ is 1 at the corners that `isBeyond` the crack, and 0 at the others. */
export function meshCellShape(
  body: Body,
  cell: number,
  isBeyond: (node: number) => boolean,
  given: Vector,
  probe: Probe,
  { variant = 'unsymmetric' }: BemOptions,
): CellShape {
  const { boundary, thickness } = body.problem;
  const { mesh } = boundary;
  const sides = mesh.cells[cell].shape.facets.map((_, side) => {
    const panel = sidePanel(body, { cell, side });
    const corners = cornersOf(topologyOf(mesh).facetCell({ cell, side })).map((node) => Number(isBeyond(node)));
    return {
      panel,
      phi: panel.shape.nodes.map((xi) => dot(panelShape(corners.length, 1).evaluate(xi).values, corners)),
    };
  });
  const volume = totalWeight(cellSites(mesh, cell));
  const gradient = [0, 0, 0];
  for (const { panel, phi } of sides) {
    for (const { xi, N, weight } of samplesOf(panel))
      panel.at(xi).normal.forEach((n, k) => (gradient[k] += (n * dot(N, phi) * weight) / volume));
  }
  const slope = Math.hypot(...gradient);
  const normal = variant === 'kinematic' ? unit(gradient) : scaled(given, dot(given, gradient) < 0 ? -1 : 1);
  const cosine = dot(normal, gradient) / slope;
  const local = variant === 'static' || cosine < ALIGNED ? scaled(normal, slope) : gradient;
  const [mean] = meanOf(cornersOf(mesh.cells[cell]).map((node) => [Number(isBeyond(node))]));
  return {
    sides: sides.map(({ panel: { shape, points }, phi }) => ({ shape: shape.name as PanelName, points, phi })),
    outline: meshOutline(body, cell),
    elements: [...boundary.elements.keys()].filter((element) => boundary.elements[element].facet.cell === cell),
    points: [{ normal, gradient: local, area: thickness * volume * slope * Math.max(cosine, 0.1), probe }],
    ramp: { value: mean, gradient },
    ...(variant === 'static' && { straining: local }),
  };
}
