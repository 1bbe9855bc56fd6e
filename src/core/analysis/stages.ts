import { DISPLACEMENTS } from '../../model/conditions';
import type { Control } from '../../model/controls';
import { analysisOf, stagesOf } from '../../model/defaults';
import type { Model } from '../../model/model';
import type { Monitor } from '../../model/monitor';
import type { Path } from '../../model/problem';
import type { Loading } from '../methods/system';

export interface Stage extends Loading {
  readonly number: number;
  /** Of its control in the model. */
  readonly path: Path;
  readonly control: Control;
}

const IN_ONE_STEP: Control = { type: 'load', to: 1, steps: 1 };

/** The stages of a linear or a static analysis, with the settling of the supports first where they move. */
export function planOf(model: Model): Stage[] {
  if (analysisOf(model).type === 'linear')
    return [{ number: 1, path: ['analysis'], loads: [...model.loads.keys()], settles: true, control: IN_ONE_STEP }];
  // With no loads, the supports' own values are what grows.
  const stages = stagesOf(model).map((stage, s): Stage => ({ ...stage, number: s + 1, settles: !model.loads.length }));
  const settles =
    model.loads.length > 0 && model.supports.some((support) => DISPLACEMENTS.some((field) => support[field]));
  return settles ? [{ number: 0, path: ['supports'], loads: [], settles, control: IN_ONE_STEP }, ...stages] : stages;
}

/** A controlled displacement is read by a monitor of its own, which follows the user's and is never shown. */
export function gaugesOf(stages: readonly Stage[]): Map<Stage, Monitor> {
  return new Map(
    stages.flatMap((stage): [Stage, Monitor][] => {
      const { control } = stage;
      return control.type === 'displacement'
        ? [[stage, { name: '', quantity: control.quantity, on: control.on, scale: 1 }]]
        : [];
    }),
  );
}
