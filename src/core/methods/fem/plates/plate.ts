import { InputError, type Problem } from '../../../../model/problem';
import { formatPoint } from '../../../../model/wording';
import type { Rows } from '../../../linalg/dense';
import { dot } from '../../../linalg/vector';
import { plateSection } from '../../../materials/sections/plate-section';
import { jacobianAt, positionAt } from '../../../mesh/mapping';
import { cellCentre, cellExtent, nodeCount, nodePosition } from '../../../mesh/mesh';
import type { Quadrature, Xi } from '../../../mesh/shapes/quadrature';
import { minus, unit } from '../../../mesh/vectors';
import { displayMesh } from '../../../results/display-mesh';
import type { LinearForm } from '../../assembly/constraints';
import type { Discretisation, PointBlock } from '../../assembly/discretisation';
import { sidesIn, slopeAlong } from '../../plate-restraints';
import type { Restraint } from '../../restraints';
import type { Specimen } from '../../specimen';
import { outerProducts, resultantBlock, termsOf } from '../../assembly/resultant-blocks';
import { fibreWarnings } from '../../assembly/section-results';
import { drm } from './drm';
import { ckz, mzc } from './kirchhoff';
import { mitc4 } from './mitc4';
import type { PlateElement, PlateFormulation } from './plate-element';
import { PlateResults } from './plate-results';

const THICK: Partial<Record<string, PlateFormulation>> = { tri3: drm, quad4: mitc4 };
const THIN: Partial<Record<string, PlateFormulation>> = { tri3: ckz, quad4: mzc };

/** An element in the model's unknowns, where rx = −φy and ry = φx. */
interface Placed extends PlateElement {
  readonly formulation: PlateFormulation;
  readonly unknowns: readonly number[];
}

/** The unknowns of the sides, which follow those of the nodes. Each acts from the lower node towards the higher. */
class Sides {
  readonly unknowns = new Map<string, number>();
  constructor(public size: number) {}

  static key = (side: readonly number[]): string => side.toSorted().join();

  add(side: readonly number[]): number {
    const unknown = this.unknowns.get(Sides.key(side)) ?? this.size++;
    this.unknowns.set(Sides.key(side), unknown);
    return unknown;
  }
}

const sidesOf = (nodes: readonly number[]): number[][] => nodes.map((node, a) => [node, nodes[(a + 1) % nodes.length]]);

function place({ model, mesh, cellSections }: Specimen, index: number, sides: Sides): Placed {
  const cell = mesh.cells[index];
  const { shape, nodes } = cell;
  const formulation = (model.sections[cellSections[index]].theory === 'kirchhoff' ? THIN : THICK)[shape.name];
  if (!formulation)
    throw new InputError(['mesh'], `a plate is made of "tri3" or "quad4" elements, and this mesh has "${shape.name}".`);
  const element = formulation.on(nodes.map((node) => nodePosition(mesh, node)));
  if (!element) {
    const at = cellCentre(mesh, cell);
    throw new InputError(
      ['mesh'],
      `the quadrilateral at ${formatPoint(at)} is no rectangle, which a Kirchhoff plate needs. Use a mapped mesh or triangles.`,
      at,
    );
  }
  const own = formulation.hasSides ? sidesOf(nodes) : [];
  const convert = (rows: Rows): Rows => {
    for (const row of rows) {
      for (let a = 0; a < 3 * nodes.length; a += 3) [row[a + 1], row[a + 2]] = [-row[a + 2], row[a + 1]];
      for (let k = 0; k < own.length; k++) if (own[k][1] < own[k][0]) row[3 * nodes.length + k] *= -1;
    }
    return rows;
  };
  return {
    formulation,
    unknowns: [
      ...nodes.flatMap((node) => [3 * node, 3 * node + 1, 3 * node + 2]),
      ...own.map((side) => sides.add(side)),
    ],
    strains: (xi) => convert(element.strains(xi)),
    motions(xi) {
      const [w, x, y] = convert(element.motions(xi));
      return [w, y.map((value) => -value), x];
    },
  };
}

function blockOf(specimen: Specimen, elements: readonly Placed[], section: number): PointBlock[] {
  const { model, mesh, cellSections } = specimen;
  const cells = [...cellSections.keys()].filter((cell) => cellSections[cell] === section);
  if (!cells.length) return [];
  const { law, inertia } = plateSection(model, model.sections[section]);
  const isThin = model.sections[section].theory === 'kirchhoff';
  const over = (index: number, rule: Quadrature): { xi: Xi; weight: number; position: number[] }[] =>
    rule.map(({ xi, weight }) => {
      const cell = mesh.cells[index];
      const at = cell.shape.evaluate(xi);
      return { xi, weight: weight * jacobianAt(mesh, cell, at), position: positionAt(mesh, cell, at) };
    });
  const groups = cells.map((cell) => {
    const { unknowns, formulation, strains } = elements[cell];
    return {
      cell,
      unknowns,
      points: over(cell, formulation.quadrature).map((point) => ({ ...point, rows: () => strains(point.xi) })),
    };
  });
  const block = resultantBlock(section, law, groups, {
    extent: (group, direction) => cellExtent(mesh, mesh.cells[cells[group]], direction),
    mass(group, density) {
      const [cell, [mass, rotary]] = [cells[group], inertia(density)];
      return outerProducts(
        over(cell, mesh.cells[cell].shape.domain.rule(isThin ? 6 : 4)).flatMap(({ xi, weight }) =>
          elements[cell].motions(xi).map((row, f) => [weight * (!f ? mass : isThin ? 0 : rotary), row] as const),
        ),
      );
    },
  });
  return [block];
}

/** A side's own slope is held where a support holds the slope along it, and where a neighbour has no such unknown. */
function heldSides(
  specimen: Specimen,
  elements: readonly Placed[],
  sides: Sides,
  restraints: readonly Restraint[],
): LinearForm[] {
  const { model, mesh } = specimen;
  if (!sides.unknowns.size) return [];
  const held = mesh.cells.flatMap(({ nodes }, cell) => (elements[cell].formulation.hasSides ? [] : sidesOf(nodes)));
  for (const list of ['supports', 'loads'] as const) {
    model[list].forEach((condition, i) => {
      const own = restraints.filter(({ path, direction }) => path[0] === list && path[1] === i && !direction[0]);
      const directions = own.filter(({ node }) => node === own[0].node).map(({ direction }) => direction);
      for (const side of own.length ? sidesIn(specimen, condition.on, [list, i, 'on']) : []) {
        const slope = slopeAlong(unit(minus(nodePosition(mesh, side[1]), nodePosition(mesh, side[0]))));
        const share = directions.reduce((sum, direction) => sum + dot(direction, slope) ** 2, 0);
        if (('hard' in condition && condition.hard) || share > 1 - 1e-6) held.push(side);
      }
    });
  }
  return held.flatMap((side) => {
    const unknown = sides.unknowns.get(Sides.key(side));
    return unknown === undefined ? [] : new Map([[unknown, 1]]);
  });
}

/** A Reissner-Mindlin element's sides are straight. The slopes of their ends tell by what parabola they really sag. */
function linkedMotions({ model, mesh, cellSections }: Specimen, element: Placed, cell: number, xi: Xi): Rows {
  const rows = element.motions(xi);
  if (model.sections[cellSections[cell]].theory === 'kirchhoff') return rows;
  const { shape, nodes } = mesh.cells[cell];
  const { values } = shape.evaluate(xi);
  for (const [a, b] of sidesOf([...nodes.keys()])) {
    const bubble = (values[a] * values[b]) / (nodes.length === 3 ? 1 : values[a] + values[b] || 1);
    const [dx, dy] = minus(nodePosition(mesh, nodes[b]), nodePosition(mesh, nodes[a]));
    [0, -dy, dx].forEach((slope, f) => {
      rows[0][3 * b + f] += (bubble * slope) / 2;
      rows[0][3 * a + f] -= (bubble * slope) / 2;
    });
  }
  return rows;
}

/** A plate in bending, with uz, rx and ry at each node. */
export function plateElements(specimen: Specimen): Discretisation {
  const { model, mesh, cellSections } = specimen;
  const nodalSize = 3 * nodeCount(mesh);
  const sides = new Sides(nodalSize);
  const elements = mesh.cells.map((_, cell) => place(specimen, cell, sides));
  const blocks = model.sections.flatMap((_, section) => blockOf(specimen, elements, section));
  const { display: flat, sources } = displayMesh(mesh, cellSections);
  const display = { ...flat, dimension: 3 };
  const results = new PlateResults(specimen, blocks, display, (cell) => elements[cell].formulation.quadrature);
  const warnings: Problem[] = fibreWarnings(model, blocks);
  return {
    specimen,
    size: sides.size,
    blocks,
    display,
    warnings,
    unknownAt: (node) => 3 * node,
    interpolate: ({ cell, xi }) => ({
      unknowns: mesh.cells[cell].nodes.map((node) => 3 * node),
      values: mesh.cells[cell].shape.evaluate(xi).values,
    }),
    displacements: (u) =>
      new Float32Array(3 * sources.length).map((_, i) => (i % 3 === 2 ? u[3 * sources[(i - 2) / 3]] : 0)),
    smooth: (values, width) => results.smooth(values, width),
    structure: {
      nodalSize,
      fields: results.fields,
      formsAt: ({ cell, xi }) => elements[cell].motions(xi).map((row) => termsOf(elements[cell].unknowns, row)),
      readAt: ({ cell, xi }) =>
        linkedMotions(specimen, elements[cell], cell, xi).map((row) => termsOf(elements[cell].unknowns, row)),
      constraints: (restraints) => heldSides(specimen, elements, sides, restraints),
      resultants: (body) => results.resultants(body),
      details: (body) => results.details(body),
      displayTerms: ({ cell, xi }) =>
        mesh.cells[cell].shape
          .evaluate(xi)
          .values.map((value, a) => [display.cells.items[display.cells.starts[cell] + a], value]),
    },
  };
}
