import { barAt } from '../../../../model/bars';
import type { Bar } from '../../../results/frame';
import type { Body } from '../body';
import { isBar } from './bar-blocks';

/** The bars of a body at its last evaluation, with the mean over each stretch. */
export function barsOf({ assembler, discretisation, u }: Body): Bar[] {
  const { model } = discretisation.specimen;
  return assembler.integrators.flatMap((integrator): Bar | [] => {
    const { block, point } = integrator;
    if (!isBar(block)) return [];
    const { stretches, pointStarts, weights, material } = block;
    const { stresses } = integrator;
    const positions = new Float64Array(3 * stretches.length + 3);
    const displacements = new Float32Array(positions.length);
    stretches.forEach(({ from, to, unknowns, stations }, group) => {
      for (const [end, position] of [from, to].entries()) {
        const values = stations[end * (stations.length - 1)];
        position.forEach((x, k) => {
          const at = 3 * (group + end) + k;
          positions[at] = x;
          displacements[at] = unknowns.reduce((sum, first, a) => sum + values[a] * u[first + k], 0);
        });
      }
    });
    const means = (valueAt: (p: number) => number): Float32Array =>
      Float32Array.from(stretches, (_, group) => {
        let [sum, volume] = [0, 0];
        for (let p = pointStarts[group]; p < pointStarts[group + 1]; p++) {
          sum += weights[p] * valueAt(p);
          volume += weights[p];
        }
        return sum / volume;
      });
    const plastic = material.outputs.find(({ name }) => name === 'plasticStrain');
    return {
      name: barAt(model, model.sections[block.section].on)?.name ?? '',
      positions,
      displacements,
      stresses: means((p) => stresses[p]),
      plasticStrains: means((p) => plastic?.read(point.trial, p * material.stateSize) ?? 0),
    };
  });
}
