import panel from '../../public/examples/l-panel.json';
import { timeCommand } from '../command';
import type { Figure, Suites } from '../figure';

/** The example, pushed up by 0.5 mm in 100 equal steps. The material is elastic around the jack. */
function pushedPanel(size: number): object {
  const { E, nu } = panel.materials.concrete;
  return {
    ...panel,
    mesh: { size: 3.6 * size, refine: [{ ...panel.mesh.refine[0], size }] },
    materials: { ...panel.materials, sound: { law: 'elastic', E, nu } },
    sections: [...panel.sections, { on: { box: [[380, 250], [500, 500]] }, material: 'sound', thickness: 100 }], // prettier-ignore
    loads: [{ on: panel.loads[0].on, displacement: { uy: 1 } }],
    analysis: { type: 'static', control: { type: 'load', to: 0.5, steps: 100 } },
  };
}

function* time(size: number, repeats: number, atMost: number): Generator<Figure> {
  const { seconds, megabytes, summary } = timeCommand(pushedPanel(size), repeats);
  yield { name: 'unknowns', value: summary.unknowns };
  yield { name: 'iterations', value: summary.iterations };
  yield { name: 'whole process', value: seconds, unit: 's', atMost };
  yield { name: 'memory', value: megabytes, unit: 'MB', atMost: 500 };
}

export const suites: Suites = {
  'L-shaped panel, 100 steps': () => time(4.6, 3, 2),
  'L-shaped panel, 100 steps, fine': () => time(1.57, 1, 35),
};
