import panel from '../../public/examples/l-panel.json';
import beam from '../../public/examples/notched-beam.json';
import { edge, rectangle, solve } from '../../src/core/analysis/testing';
import { directTension, measure, slantedCrack, THESIS, thesisPlate } from '../../src/core/methods/gfem/testing';
import { kinkOf } from '../../src/core/methods/gfem/tip-fields';
import type { Figure, Suites } from '../figure';

const source = 'Campos (2020)';
const [TENSION, SHEAR] = [[0, 1], [-1, 0]]; // prettier-ignore

/** U, KI and |KII|, as far as they are given. */
function* compare(
  name: string,
  model: object,
  expected: number[],
  tolerance: number,
  from = source,
): Generator<Figure> {
  const { U, KI, KII } = measure(model);
  for (const [i, label] of ['U', 'KI', 'KII'].entries()) {
    const value = [U, KI, Math.abs(KII)][i];
    if (expected[i]) yield { name: `${name}: ${label}`, value, expected: expected[i], tolerance, source: from };
  }
}

const withRules = (options: object, rules: object): object => ({ ...options, integration: { ...THESIS.integration, ...rules } }); // prettier-ignore

/** The y of a crack's point that is nearest to an x. */
function heightAt(positions: Float64Array, x: number): number {
  const points = Array.from({ length: positions.length / 3 }, (_, i) => positions.subarray(3 * i, 3 * i + 2));
  return points.reduce((best, p) => (Math.abs(p[0] - x) < Math.abs(best[0] - x) ? p : best))[1];
}

export const suites: Suites = {
  *'Edge crack in tension'() {
    const opening = { ...THESIS, tipFunctions: 'opening' };
    const on = (options: object): object => thesisPlate(3.5, TENSION, options);
    yield* compare('GFEM', on(opening), [110.3735, 7.5634], 0.003);
    yield* compare('stable', on({ ...opening, stable: true }), [106.9326, 7.1675], 0.003);
    yield* compare('stable, linear jump', on({ ...opening, stable: true, jump: 'linear' }), [124.7939, 8.7777], 0.003);
    yield { name: 'points in cut elements', value: measure(on(opening)).points, expected: 240, source };
    yield* compare('defaults, 5 × 9', on({}), [130.749, 9.3481], 0.02, 'converged');
    yield* compare('defaults, 35 × 81', thesisPlate(3.5, TENSION, {}, [35, 81]), [130.749, 9.3481], 0.01, 'converged');
  },

  *'Edge crack in shear'() {
    const on = (rules: object): object => thesisPlate(3.5, SHEAR, withRules(THESIS, rules));
    yield* compare('6 × 6 mapped', on({}), [2359.9734, 27.0389, 4.335], 0.003);
    yield* compare('10 × 10 mapped', on({ tipPoints: 10 }), [2359.8685, 27.0364, 4.3353], 0.003);
    yield* compare('4 × 4 plain', on({ gauss: 4, cellDegree: undefined }), [2400.8693, 27.8352, 4.3756], 0.003);
    yield* compare('24 × 24 plain', on({ gauss: 24, cellDegree: undefined }), [2361.996, 27.0758, 4.3439], 0.003);
    const clamped = { space: 'plane-strain', supports: [{ on: edge(0), ux: 0, uy: 0 }] };
    yield* compare('clamped, defaults', { ...thesisPlate(3.5, SHEAR, {}, [35, 81]), ...clamped }, [0, 34, 4.55], 0.015, 'the classical values'); // prettier-ignore
  },

  *'Jump or tip functions alone'() {
    const jump = thesisPlate(2.8, TENSION, { ...THESIS, tipFunctions: 'none' });
    yield* compare('jump', jump, [75.0418], 1e-5);
    yield* compare('jump', jump, [0, 4.7263], 1e-4);
    yield* compare('tip', thesisPlate(1, TENSION, { ...THESIS, tipFunctions: 'opening' }), [57.7297], 2e-4);
  },

  *'Slanted centre crack'() {
    const scales = {
      'one scale': slantedCrack(45, {}),
      'global-local': slantedCrack(9, { globalLocal: { layers: 1 } }),
    };
    for (const [name, model] of Object.entries(scales)) {
      yield* compare(name, model, [50.5958], 0.001);
      yield* compare(name, model, [0, 0.948, 0.5465], 0.02);
      const { KI, KII } = measure(model);
      const kink = (180 * kinkOf(KI, KII).angle) / Math.PI;
      yield { name: `${name}: first kink`, value: kink, unit: '°', expected: -43.2, tolerance: 1.5 / 43.2, source: 'infinite plate' }; // prettier-ignore
      const gfem = { ...model.method.gfem, growth: { increment: 0.37, steps: 10 } };
      const { tips: [first, last], frame } = measure({ ...model, method: { type: 'gfem', gfem } }); // prettier-ignore
      const asymmetry = Math.hypot(first.at[0] + last.at[0], first.at[1] + last.at[1]);
      yield { name: `${name}: asymmetry after 10 increments`, value: asymmetry, atMost: 0.01 };
      const { positions } = (frame().cracks ?? [])[0];
      yield {
        name: `${name}: last slope`,
        value: Math.abs(last.at[1] - heightAt(positions, last.at[0] - 1)),
        atMost: 0.1,
      };
    }
  },

  *'Cohesive direct tension'() {
    const { steps } = solve(directTension({ type: 'exponential', Gf: 0.02 }, 0.1, 200));
    const exact = { 0.01: 1, 0.0105: 0.9523, 0.015: 0.6556, 0.02: 0.4639, 0.03: 0.2533, 0.05: 0.0857, 0.1: 0.0068 };
    for (const [u, expected] of Object.entries(exact)) {
      const value = steps.find(({ factor }) => Math.abs(factor - Number(u)) < 1e-9)?.load ?? NaN;
      yield {
        name: `stress at ${u} mm`,
        value,
        unit: 'MPa',
        expected,
        tolerance: 0.002 / expected,
        source: 'closed form',
      };
    }
  },

  *'Cohesive notched beam'() {
    for (const element of ['tri3', 'tri6', 'quad4']) {
      const { peak, status } = solve({ ...beam, method: { type: 'gfem' }, mesh: { ...beam.mesh, element } });
      const value = status === 'finished' ? peak : NaN;
      yield { name: `peak, ${element}`, value, unit: 'N', expected: 759, tolerance: 0.03, source: 'cohesive crack' };
    }
  },

  *'Cohesive L-panel'() {
    for (const criterion of ['principal-stress', 'acoustic-tensor']) {
      const { peak, status, frame } = solve({ ...panel, method: { type: 'gfem', gfem: { cohesive: { criterion } } }, mesh: { size: 25 } }); // prettier-ignore
      const { positions } = (frame().cracks ?? []).reduce((a, b) => (b.positions.length > a.positions.length ? b : a));
      yield { name: `${criterion}: peak`, value: status === 'finished' ? peak : NaN, unit: 'N', atLeast: 5500, atMost: 8000, source: "Winkler's test reached 7219" }; // prettier-ignore
      yield { name: `${criterion}: rise over the first 100 mm`, value: heightAt(positions, 150) - 250, unit: 'mm', atLeast: 5, atMost: 60 }; // prettier-ignore
      yield { name: `${criterion}: rise over the next 75 mm`, value: heightAt(positions, 75) - heightAt(positions, 150), unit: 'mm', atLeast: -20, atMost: 20 }; // prettier-ignore
    }
  },

  *'Smeared cracks that hand over'() {
    const { peak, status, frame } = solve({
      geometry: { regions: [{ name: 'body', outline: rectangle(-450, 0, 450, 360) }] },
      materials: {
        sound: { law: 'elastic', E: 44000, nu: 0.2 },
        concrete: { law: 'smeared-crack', E: 44000, nu: 0.2, ft: 3.8, softening: { type: 'exponential', Gf: 0.164 } },
      },
      // A support on a corner would break it off.
      sections: [
        { on: 'body', material: 'sound', thickness: 10 },
        { on: { box: [[-330, 0], [330, 360]] }, material: 'concrete', thickness: 10 }, // prettier-ignore
      ],
      mesh: { element: 'quad4', mapped: [{ region: 'body', divisions: [15, 6] }] },
      method: { type: 'gfem', gfem: { cohesive: { criterion: 'acoustic-tensor' }, integration: { symmetric: true } } },
      supports: [
        { on: { point: [-450, 0] }, ux: 0, uy: 0 },
        { on: { point: [450, 0] }, uy: 0 },
      ],
      loads: [{ on: { segment: [[-30, 360], [30, 360]] }, force: [0, -1] }], // prettier-ignore
      analysis: { type: 'static', control: { type: 'auto', until: { loadFallsTo: 0.3 } } },
    });
    const { positions } = (frame().cracks ?? []).reduce((a, b) => (b.positions.length > a.positions.length ? b : a));
    yield { name: 'peak', value: status === 'finished' ? peak / 10 : NaN, unit: 'N/mm', atLeast: 365, source: 'first crack of beam theory' }; // prettier-ignore
    yield { name: 'crack off the middle', value: Math.max(...positions.filter((_, i) => i % 3 === 0).map(Math.abs)), unit: 'mm', atMost: 1 }; // prettier-ignore
  },
};
