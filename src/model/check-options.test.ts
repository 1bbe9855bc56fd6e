import { expect, test } from 'vitest';
import { changeSpace } from './change-space';
import { idleOptions } from './check-options';
import { parseModel } from './parse';
import { formatPath } from './problem';

const modelWith = (parts) => parseModel({ format: 'fissura', version: 1, ...parts });
const gfem = (gfem) => ({ method: { type: 'gfem', gfem } });
const section = (keys) => ({ sections: [{ on: 'body', material: 'main', ...keys }] });
const concrete = { law: 'isotropic-damage', E: 30000, nu: 0.2, ft: 3, softening: { type: 'linear', Gf: 0.1 } };
const combinations = [{ name: 'all', loads: [{ load: 'dead' }] }];

test.each([
  ['materials.main.k', { materials: { main: { ...concrete, k: 8 } } }],
  ['materials.main.micropolar.mazarsCurvature', { space: 'micropolar-plane-stress', materials: { main: { ...concrete, micropolar: { Lb: 1, mazarsCurvature: true } } } }],
  ['sections[0].hingeAxis', section({ hingeAxis: 'z' })],
  ['sections[0].layers', section({ plasticity: { type: 'classical', fy: 1 }, layers: 4 })],
  ['analysis.estimator', { method: { type: 'gfem' }, analysis: { type: 'linear', estimator: 'dual' } }],
  ['analysis.estimator', { analysis: { type: 'linear', estimator: 'dual', combinations } }],
  ['method.fem.quadrature', { method: { fem: { quadrature: 'reduced', quadratureDegree: 3 } } }],
  ['method.fem.quadratureDegree', { method: { fem: { equilibriumDegree: 1, quadratureDegree: 3 } } }],
  ['method.fem.bBar', { method: { fem: { bBar: 'on' } } }],
  ['method.gfem.cohesive.transferLength', gfem({ cohesive: { transferLength: 1 } })],
  ['method.gfem.integration.tipPoints', gfem({ integration: { gauss: 8, tipPoints: 4, symmetric: false } })],
  ['method.gfem.places[0].jump', gfem({ globalLocal: {}, places: [{ on: 'body', degree: 1, jump: 'plain' }] })],
  ['method.spim.regions[0].selection', { method: { type: 'spim', spim: { regions: [{ on: 'body', domains: 'elements', selection: 'circles' }] } } }],
])('%s is refused where it would do nothing', (path, parts) => {
  expect([...idleOptions(modelWith(parts))].map((problem) => formatPath(problem.path))).toEqual([path]);
}); // prettier-ignore

test('a change of space drops the options of elements that its form would hide', () => {
  const model = modelWith({ space: 'plane-strain', method: { fem: { bBar: 'on', quadrature: 'reduced' } } });
  expect(changeSpace(model, 'plane-stress').method.fem).toEqual({ quadrature: 'reduced' });
  expect(changeSpace(model, 'plate').method.fem).toEqual({});
});
