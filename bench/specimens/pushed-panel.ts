import panel from '../../public/examples/l-panel.json' with { type: 'json' };

/** The example, pushed up by 0.5 mm in equal steps. The material is elastic around the jack. */
export function pushedPanel(size: number, steps = 100): object {
  const { E, nu } = panel.materials.concrete;
  return {
    ...panel,
    lesson: undefined,
    mesh: { size: 3.6 * size, refine: [{ ...panel.mesh.refine[0], size }] },
    materials: { ...panel.materials, sound: { law: 'elastic', E, nu } },
    sections: [...panel.sections, { on: { box: [[380, 250], [500, 500]] }, material: 'sound', thickness: 100 }], // prettier-ignore
    loads: [{ on: panel.loads[0].on, displacement: { uy: 1 } }],
    analysis: { type: 'static', control: { type: 'load', to: 0.5, steps } },
  };
}
