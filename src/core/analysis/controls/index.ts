import type { Control } from '../../../model/controls';
import type { Model } from '../../../model/model';
import { spaceOf } from '../../../model/spaces';
import { quote } from '../../../model/wording';
import { neverSoftens } from '../../methods/section-materials';
import type { StagePath } from '../stage-path';
import { autoControl } from './auto-control';
import { loadControl } from './load-control';
import { monitorControl } from './monitor-control';
import { ARC_LENGTH, GENERALISED_DISPLACEMENT, ORTHOGONAL_RESIDUAL, WORK } from './schemes';
import { dissipationControl, schemeControl } from './tangent-control';
import { monitorIndex } from './until';

/** Extends a path, and yields after each step. `gauge` is the monitor that stands for a controlled displacement. */
export function applyControl(model: Model, path: StagePath, control: Control, gauge: number): Generator<void> {
  switch (control.type) {
    case 'auto':
      // Plasticity has one answer at each displacement. A slab's layers snap within a point, which no path passes smoothly.
      return autoControl(path, control, neverSoftens(model) || spaceOf(model).kind === 'plate');
    case 'load':
      return loadControl(path, control);
    case 'displacement':
      return monitorControl(path, gauge, control.quantity, control);
    case 'indirect':
      return monitorControl(path, monitorIndex(path, control.monitor), quote(control.monitor), control);
    case 'arc-length':
      return schemeControl(path, ARC_LENGTH[control.surface], control);
    case 'generalised-displacement':
      return schemeControl(path, GENERALISED_DISPLACEMENT, control);
    case 'work':
      return schemeControl(path, WORK, control);
    case 'orthogonal-residual':
      return schemeControl(path, ORTHOGONAL_RESIDUAL, control);
    case 'dissipation':
      return dissipationControl(path, control);
  }
}
