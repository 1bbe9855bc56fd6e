import { sectionOfBar, takesBars } from '../../../../model/bars';
import { isLinearised } from '../../../../model/defaults';
import { linesOf } from '../../../../model/lines';
import { solveDense } from '../../../linalg/dense';
import { createMaterial } from '../../../materials';
import { LinearMaterial } from '../../../materials/elastic';
import { Locator } from '../../../mesh/places/locator';
import { gaussLine } from '../../../mesh/shapes/quadrature';
import { apart, between } from '../../../mesh/vectors';
import type { Discretisation, PointBlock } from '../discretisation';
import { defineKinematics, SMALL_STRAIN, type Kinematics } from '../kinematics';
import { cutLine, locationIn, type Stretch } from './cut-line';

/** A stretch, with the shape functions that move it. */
export interface BondedStretch extends Stretch {
  /** The first unknown of each. */
  readonly unknowns: readonly number[];
  /** Their values at evenly spaced stations, from one end to the other. */
  readonly stations: readonly (readonly number[])[];
}

/** One bar, whose groups are its stretches. */
export interface BarBlock extends PointBlock {
  readonly stretches: readonly BondedStretch[];
}

export const isBar = (block: PointBlock): block is BarBlock => 'stretches' in block;

/**
 * Adds the model's bars to a method's discretisation. A bar has no unknowns of its own: it strains with the body along
 * its line. Only the values of the shape functions are asked for, so any method can be reinforced.
 */
export function withBars(body: Discretisation): Discretisation {
  const { model, mesh } = body.specimen;
  const lines = takesBars(model) ? linesOf(model.geometry) : [];
  if (!lines.length) return body;
  const locator = new Locator(mesh);
  const bars = lines.map((line, i) => {
    const stretches = cutLine(mesh, locator, line, ['geometry', 'lines', i, 'path']).map((part) => bond(body, part));
    return barBlock(body, sectionOfBar(model, line), stretches);
  });
  return Object.assign(Object.create(body) as Discretisation, {
    blocks: [...body.blocks, ...bars],
    smooth: (values: readonly Float64Array[], width: number) => body.smooth(values.slice(0, body.blocks.length), width),
  });
}

function bond(body: Discretisation, stretch: Stretch): BondedStretch {
  const { mesh } = body.specimen;
  const { cell, from, to } = stretch;
  const { order, domain } = mesh.cells[cell].shape;
  // The degree of the displacements along a slanted line, but for the highest terms of a brick.
  const degree = domain.corners === domain.dimension + 1 ? order : order + 1;
  const found = Array.from({ length: degree + 1 }, (_, j) =>
    body.interpolate(locationIn(mesh, cell, between(from, to, j / degree)) ?? { cell, xi: domain.centre }),
  );
  const unknowns = [...new Set(found.flatMap((station) => station.unknowns))];
  const stations = found.map((station) =>
    unknowns.map((first) => station.values[station.unknowns.indexOf(first)] ?? 0),
  );
  return { ...stretch, unknowns, stations };
}

/** The channels are dN/ds times the tangent, so the strain is the trace of the gradient, in large displacements too. */
function barKinematics(dimension: number): Kinematics {
  const trace = Array.from({ length: dimension }, (_, k) => [k, k] as const);
  return defineKinematics(
    dimension,
    dimension,
    [trace],
    SMALL_STRAIN[dimension === 3 ? 'solid' : 'plane-stress'].slots,
  );
}

/** The Gauss points of a stretch, each with the weights that give d/d(share) there from the values at the stations. */
function ruleOf(degree: number): { share: number; weight: number; slopes: number[] }[] {
  const powers = Array.from({ length: degree + 1 }, (_, k) => k);
  return gaussLine(degree).map(({ xi, weight }) => {
    const share = (xi[0] + 1) / 2;
    const slopes = solveDense(
      powers.map((k) => powers.map((j) => (j / degree) ** k)),
      powers.map((k) => [k && k * share ** (k - 1)]),
    );
    return { share, weight: weight / 2, slopes: slopes.flat() };
  });
}

function barBlock({ specimen }: Discretisation, section: number, stretches: readonly BondedStretch[]): BarBlock {
  const { model, mesh } = specimen;
  const { dimension } = mesh;
  const { area = 0, material: name } = model.sections[section];
  const law = createMaterial(model.materials[name], 'uniaxial');
  const rules = stretches.map(({ stations }) => ruleOf(stations.length - 1));
  const lengths = stretches.map(({ from, to }) => apart(from, to));
  const [starts, pointStarts] = [[0], [0]];
  const gradients = stretches.flatMap(({ from, to, unknowns, stations }, group) => {
    starts.push(starts[group] + dimension * unknowns.length);
    pointStarts.push(pointStarts[group] + rules[group].length);
    return rules[group].flatMap(({ slopes }) =>
      unknowns.flatMap((_, a) => {
        const slope = slopes.reduce((sum, weight, j) => sum + weight * stations[j][a], 0);
        return from.map((x, k) => (slope * (to[k] - x)) / lengths[group] ** 2);
      }),
    );
  });
  const items = stretches.flatMap(({ unknowns, from }) => unknowns.flatMap((first) => from.map((_, k) => first + k)));
  return {
    section,
    stretches,
    material: isLinearised(model) ? new LinearMaterial(law.components, law.elasticity) : law,
    kinematics: barKinematics(dimension),
    unknowns: { starts: Int32Array.from(starts), items: Int32Array.from(items) },
    pointStarts: Int32Array.from(pointStarts),
    cells: Int32Array.from(stretches, ({ cell }) => cell),
    weights: Float64Array.from(
      rules.flatMap((rule, group) => rule.map(({ weight }) => weight * lengths[group] * area)),
    ),
    gradients: Float64Array.from(gradients),
    position: (group, p) =>
      between(stretches[group].from, stretches[group].to, rules[group][p - pointStarts[group]].share),
    // The body's density stands for the reinforced whole, in its weight as in its mass.
    mass: (group) => new Float64Array((starts[group + 1] - starts[group]) ** 2),
    extent: (group) => lengths[group],
    band: (group) => ({ width: lengths[group], slant: 0 }),
  };
}
