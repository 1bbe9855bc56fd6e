import { figureOf, propertiesOf } from '../../../../model/sections/shapes';
import { spaceOf } from '../../../../model/spaces';
import { dot } from '../../../linalg/vector';
import type { StateOutput } from '../../../materials/material';
import { apart } from '../../../mesh/vectors';
import type { FieldInfo } from '../../../results/frame';
import type { Body } from '../body';
import type { PointBlock } from '../discretisation';
import type { Specimen } from '../../specimen';
import { capitalised, fibreOutputs, greatestFields, layeredOf, overSections, readFibre } from '../section-results';
import type { FrameDisplay } from './frame-display';
import { hermite, type Member } from './member';
import type { MemberLoads } from './member-loads';

/** The forces along the members of a frame, and what their sections show. */
export class FrameResults {
  readonly fields: FieldInfo[];
  private readonly outputs: StateOutput[];
  private readonly count: number;

  constructor(
    private readonly specimen: Specimen,
    private readonly blocks: readonly PointBlock[],
    private readonly members: readonly Member[],
    private readonly shown: FrameDisplay,
    private readonly loads: MemberLoads,
  ) {
    const { unknowns, dimension } = spaceOf(specimen.model);
    const { sections } = specimen.model;
    this.count = shown.display.positions.length / 3;
    this.outputs = fibreOutputs(blocks);
    const diagram = (name: string, label: string, unit: FieldInfo['unit'], side: 'y' | 'z' | '-y'): FieldInfo => ({
      name,
      label,
      unit,
      on: 'nodes',
      components: [''],
      diagram: side,
    });
    const axial = unknowns.includes('ux') ? [diagram('N', 'Axial force N', 'force', 'y')] : [];
    // Moments are drawn on the side that they stretch.
    const bending = [diagram('Mz', 'Moment Mz', 'energy', '-y'), diagram('Vy', 'Shear force Vy', 'force', 'y')];
    const sideways =
      dimension === 3 ? [diagram('My', 'Moment My', 'energy', 'z'), diagram('Vz', 'Shear force Vz', 'force', 'z')] : [];
    const twisting = unknowns.includes('rx') ? [diagram('T', 'Torque T', 'energy', 'y')] : [];
    const hasStresses = blocks.every(
      ({ section, material }) => sections[section].shape?.type !== 'general' || material.components.length === 1,
    );
    const stress = (name: string, label: string): FieldInfo => ({
      name,
      label,
      unit: 'stress',
      on: 'nodes',
      components: [''],
    });
    this.fields = [
      ...(members.every(({ isTruss }) => isTruss) ? axial : [...bending, ...axial, ...sideways, ...twisting]),
      ...(hasStresses
        ? [
            stress('greatestStress', 'Stress, greatest in the section'),
            stress('leastStress', 'Stress, least in the section'),
          ]
        : []),
      ...greatestFields(this.outputs, 'nodes'),
    ];
  }

  /** Each node takes the values of the nearest point of its element. */
  smooth(values: readonly Float64Array[], width: number): Float64Array {
    const nodal = new Float64Array(width * this.count);
    this.blocks.forEach((block, b) =>
      block.cells.forEach((cell, group) => {
        const points = this.pointsOf(block, group);
        const { first, shares } = this.shown.stations[cell];
        shares.forEach((t, i) => {
          const { p } = points.reduce((best, own) => (Math.abs(own.t - t) < Math.abs(best.t - t) - 1e-9 ? own : best));
          nodal.set(values[b].subarray(width * p, width * (p + 1)), width * (first + i));
        });
      }),
    );
    return nodal;
  }

  /** The end forces of an element balance its sections and its loads, and the moment between them is a cubic. V is dM/dx. */
  resultants({ assembler, external }: Body): Record<string, Float64Array> {
    const [N, T, Mz, Vy, My, Vz] = Array.from({ length: 6 }, () => new Float64Array(this.count));
    for (const { block, stresses } of assembler.integrators) {
      const { components } = block.material;
      block.cells.forEach((cell, group) => {
        const { length } = this.members[cell];
        const { first, shares } = this.shown.stations[cell];
        const clamped = this.loads.of(cell, external);
        const points = this.pointsOf(block, group);
        /** The mean of a resultant at the points, and its rise over the whole element. */
        const lineOf = (name: string, sign = 1): number[] => {
          const c = components.indexOf(name);
          const moment = (factor: (t: number) => number): number =>
            c < 0
              ? 0
              : points.reduce(
                  (sum, { p, t }) =>
                    sum + (block.weights[p] / length) * factor(t) * sign * stresses[components.length * p + c],
                  0,
                );
          return [moment(() => 1), moment((t) => 12 * (t - 0.5))];
        };
        for (const [values, name, at] of [
          [N, 'xx', 0],
          [T, 'kx', 2],
        ] as const) {
          const [mean] = lineOf(name);
          // A quadratic with these ends and this mean, which is exact under a load that varies linearly.
          const [start, end] = [clamped[at], -clamped[at + 1]];
          shares.forEach(
            (t, i) => (values[first + i] = mean + (1 - t) * start + t * end - 3 * t * (1 - t) * (start + end)),
          );
        }
        for (const [moments, shears, name, sign, at] of [
          [Mz, Vy, 'kz', 1, 4],
          [My, Vz, 'ky', -1, 8],
        ] as const) {
          const [mean, rise] = lineOf(name, sign);
          const ends = [
            mean - rise / 2 + clamped[at + 1],
            rise / length - clamped[at],
            mean + rise / 2 - clamped[at + 3],
            rise / length + clamped[at + 2],
          ];
          shares.forEach((t, i) => {
            const [values, slopes] = hermite(t, length);
            [moments[first + i], shears[first + i]] = [sign * dot(values, ends), sign * dot(slopes, ends)];
          });
        }
      });
    }
    return { N, T, Mz, Vy, My, Vz };
  }

  details(body: Body): Record<string, Float64Array> {
    const { outputs } = this;
    const width = 2 + outputs.length;
    const atPoints = body.assembler.integrators.map((integrator) => {
      const values = new Float64Array(width * integrator.block.weights.length);
      overSections(integrator, (_, p, layered, state) => {
        const stresses = layered.fibres.map((_, f) => layered.fibreStresses[3 * f]);
        const greatest = outputs.map(({ name }) =>
          Math.max(...stresses.map((_, f) => readFibre(layered, f, name, state))),
        );
        values.set([Math.max(...stresses), Math.min(...stresses), ...greatest], width * p);
      });
      return values;
    });
    const nodal = this.smooth(atPoints, width);
    const names = ['greatestStress', 'leastStress', ...outputs.map(({ name }) => `greatest${capitalised(name)}`)];
    const fields = Object.fromEntries(
      names.map((name, k) => [name, new Float64Array(this.count).map((_, node) => nodal[width * node + k])]),
    );
    this.addElasticStresses(this.resultants(body), fields.greatestStress, fields.leastStress);
    return fields;
  }

  /** Those of one member, with the share of its length at each. */
  private pointsOf({ cells, pointStarts, position }: PointBlock, group: number): { p: number; t: number }[] {
    const member = this.members[cells[group]];
    return Array.from({ length: pointStarts[group + 1] - pointStarts[group] }, (_, i) => {
      const p = pointStarts[group] + i;
      return { p, t: apart(position(group, p), member.positionAt(0)) / member.length };
    });
  }

  private addElasticStresses(
    { N, Mz, My }: Record<string, Float64Array>,
    greatest: Float64Array,
    least: Float64Array,
  ): void {
    for (const block of this.blocks) {
      if (layeredOf(block)) continue;
      const { area = 0, shape = { type: 'general', A: area, Iz: 1 } } = this.specimen.model.sections[block.section];
      const { A, Iy, Iz } = propertiesOf(shape);
      const figure = shape.type === 'general' ? { radii: [0, 0] } : figureOf(shape);
      for (const cell of block.cells) {
        const { first, shares } = this.shown.stations[cell];
        for (let node = first; node < first + shares.length; node++) {
          const [byY, byZ] = [-Mz[node] / Iz, My[node] / Iy];
          const bending =
            'radii' in figure
              ? [-1, 1].map((sign) => sign * figure.radii[1] * Math.hypot(byY, byZ))
              : figure.strips.flatMap(({ y, z }) =>
                  y.flatMap((height) => z.map((offset) => byY * height + byZ * offset)),
                );
          [greatest[node], least[node]] = [N[node] / A + Math.max(...bending), N[node] / A + Math.min(...bending)];
        }
      }
    }
  }
}
