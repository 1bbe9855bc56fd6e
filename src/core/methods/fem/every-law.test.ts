import { describe, expect, test } from 'vitest';
import { body, edge, rectangle, solve } from '../../analysis/testing';
import { sampleLaws } from '../../materials/testing';

const laws = [...new Map(sampleLaws().reverse().map(([, law]) => [law.law, law])).values()]; // prettier-ignore

/** One brick or ring, strained evenly to three times the usual cracking strain. */
function strained(space, law, outline, field) {
  const model = body(outline, law);
  const on = { group: 'body', of: 'point' };
  const { last, status, steps } = solve({
    ...model,
    space,
    geometry: { ...model.geometry, extrude: { depth: 10, layers: 1 } },
    mesh: { size: 10, element: 'quad4' },
    loads: [{ on, displacement: field }],
    monitors: ['sxx', 'syy', 'szz'].map((quantity) => ({ name: quantity, quantity, on: edge(0) })),
    analysis: { type: 'static', control: { type: 'load', steps: 3 } },
  });
  expect(status).toBe('finished');
  return { ...last, dissipation: steps.at(-1).dissipation };
}

describe.each(laws)('$law', (law) => {
  test('gives the stresses of plane strain in a solid', () => {
    const [square, field] = [rectangle(0, 0, 10, 10), { ux: '3e-4*x', uy: '-4e-5*y' }];
    const [plane, solid] = [
      strained('plane-strain', law, square, field),
      strained('solid', law, square, { ...field, uz: 0 }),
    ];
    for (const key of ['sxx', 'syy', 'szz']) expect(solid[key]).toBeCloseTo(plane[key], 6);
  });

  test('softens in a ring that is stretched round its hoop', () => {
    const { szz, dissipation } = strained('axisymmetric', law, rectangle(1000, 0, 1010, 10), { ux: 0.3, uy: 0 });
    const elastic = (law.E * (1 - law.nu) * 3e-4) / ((1 + law.nu) * (1 - 2 * law.nu));
    expect(szz).toBeGreaterThan(0);
    if (law.law === 'elastic') expect(szz / elastic).toBeCloseTo(1, 1);
    else expect([szz < 0.9 * elastic, dissipation > 0]).toEqual([true, true]);
  });
});
