import beam from '../../public/examples/notched-beam.json';
import { solve } from '../../src/core/analysis/testing';
import type { Step } from '../../src/core/results/history';
import type { Suites } from '../figure';

const SOLIDS = ['tet4', 'tet10', 'wedge6', 'wedge15', 'hex8', 'hex20'];

/** The load at a displacement, on a curve that never turns back. */
function loadAt(steps: readonly Step[], displacement: number): number {
  const i = Math.max(1, steps.findIndex((step) => step.displacement >= displacement)); // prettier-ignore
  const [from, to] = [steps[i - 1], steps[i]];
  return (
    from.load + ((to.load - from.load) * (displacement - from.displacement)) / (to.displacement - from.displacement)
  );
}

export const suites: Suites = {
  *'Solids: thick ring'() {
    const bulge = Math.tan(Math.PI / 8);
    const outline = [[100, 0], [200, 0, bulge], [0, 200], [0, 100, -bulge]]; // prettier-ignore
    const ends = ['back', 'front'].map((end) => ({ group: 'ring', end }));
    for (const element of SOLIDS) {
      const { last } = solve({
        space: 'solid',
        geometry: { regions: [{ name: 'ring', outline }], extrude: { depth: 20, layers: 2 } },
        mesh: { size: 10, element },
        materials: { main: { law: 'elastic', E: 30000, nu: 0.2 } },
        sections: [{ on: 'ring', material: 'main' }],
        supports: [{ region: 'ring', edge: 0 }, { region: 'ring', edge: 2 }, ...ends].map((on) => ({ on, symmetry: true })), // prettier-ignore
        loads: [{ on: { circle: [0, 0, 100] }, pressure: 10 }],
        monitors: [{ name: 'u', quantity: 'ux', on: { point: [100, 0] } }],
      });
      yield {
        name: `bore, ${element}`,
        value: last.u,
        unit: 'mm',
        expected: 0.184 / 3,
        tolerance: 0.015,
        source: 'Lamé',
      };
    }
  },

  *'Solids: notched beam against its plane twin'() {
    const plane = { ...beam, lesson: undefined, materials: { concrete: { ...beam.materials.concrete, nu: 0 } } };
    const twin = solve(plane);
    const solid = solve({
      ...plane,
      space: 'solid',
      geometry: { ...beam.geometry, extrude: { depth: 50, layers: 2 } },
      supports: beam.supports.map((support) => ({ ...support, uz: 0 })),
    });
    const source = 'plane stress, ν = 0';
    yield { name: 'peak', value: solid.peak, unit: 'N', expected: twin.peak, tolerance: 0.01, source };
    const end = Math.min(...[twin, solid].map(({ steps }) => steps[steps.length - 1].displacement));
    const gaps = solid.steps.flatMap(({ load, displacement }) =>
      displacement > end ? [] : Math.abs(load - loadAt(twin.steps, displacement)),
    );
    yield {
      name: 'largest gap between the curves',
      value: (100 * Math.max(...gaps)) / twin.peak,
      unit: '% of the peak',
      atMost: 1,
      source,
    };
  },
};
