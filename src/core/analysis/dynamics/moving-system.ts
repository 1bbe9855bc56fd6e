import type { Model } from '../../../model/model';
import { InputError } from '../../../model/problem';
import { quote } from '../../../model/wording';
import { systemOf } from '../../methods';
import { meshOf } from '../../methods/meshing';
import type { Motion, MotionOptions, Stability } from '../../methods/motion';
import { createSpecimen, type Specimen } from '../../methods/specimen';
import type { System } from '../../methods/system';

function lacks({ method }: Model, what: string): never {
  throw new InputError(['method', 'type'], `${quote(method.type)} has no ${what} here. Use "fem".`);
}

/** The parts of its motion's load are the values of the supports, and then each of the model's loads. */
export function movingSystem(model: Model, options: MotionOptions): { system: System; motion: Motion } {
  const all = [...model.loads.keys()];
  const loadings = [
    { loads: all, settles: true },
    { loads: [], settles: true },
    ...all.map((load) => ({ loads: [load], settles: false })),
  ];
  const system = systemOf(
    createSpecimen(model, meshOf(model)),
    loadings.map((loading) => ({ ...loading, mayFloat: true })),
  );
  return { system, motion: system.motion?.(options) ?? lacks(model, 'mass') };
}

export function stressedSystem(specimen: Specimen): { system: System; stability: Stability } {
  const { model } = specimen;
  const system = systemOf(specimen, [{ loads: [...model.loads.keys()], settles: true }]);
  return { system, stability: system.stability?.() ?? lacks(model, 'geometric stiffness') };
}
