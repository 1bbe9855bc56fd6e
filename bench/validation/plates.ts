import { edge, rectangle, solve } from '../../src/core/analysis/testing';
import {
  CLAMPED,
  cutSquares,
  grid,
  MAPPA,
  PRINTED,
  quarterDisc,
  ringMesh,
  squarePlate,
  towardsRim,
} from '../../src/core/methods/fem/plates/testing';
import { figure, type Suites } from '../figure';

const SERIES = 'Timoshenko and Woinowsky-Krieger';
const SIMPLE = { uz: 0, hard: true };

const deflecting = (to: number, steps: number, through?: number[]): object => ({
  type: 'indirect',
  monitor: 'w',
  to,
  steps,
  through,
});

/** The load factor at each of the steps that end on some deflections, in turn. */
function factorsAt({ rows, steps }: ReturnType<typeof solve>, deflections: readonly number[]): number[] {
  let from = 0;
  return deflections.map(
    (w) => steps[(from = rows.findIndex((row, i) => i > from && Math.abs(row.w / w - 1) < 1e-4))]?.factor,
  );
}

export const suites: Suites = {
  *'Clamped disc, elastic'() {
    const ratios = {
      2: [1.0086, 1.0009, 1.0007, 1.0002],
      0.1: [1.0321, 1.0031, 1.0002, 1],
      0.01: [1.0321, 1.0031, 1.0002, 1],
    };
    for (const [key, row] of Object.entries(ratios)) {
      const h = Number(key);
      const exact = 1e4 / (64 * h ** 3) + 100 / (4 * 3.5 * h);
      for (const [i, n] of [2, 4, 8, 16].entries())
        yield figure(
          `h = ${h}, ${n * n} triangles`,
          solve(quarterDisc(ringMesh(n), { thickness: h })).last.w / exact,
          row[i],
          1e-3,
        );
    }
  },

  *'Clamped disc, collapse'() {
    const deflections = [100, 200, 300, 500, 1000];
    const rows = [
      ['graded, against axisymmetric elements', ringMesh(12, towardsRim), PRINTED, [4.262, 5.801, 6.28, 6.649, 6.856]],
      [
        'graded, free of the units',
        ringMesh(12, towardsRim),
        { ...PRINTED, scaling: 'consistent' },
        [4.289, 5.845, 6.36, 6.74, 6.897],
      ],
      ['64 uniform triangles', ringMesh(8), PRINTED, [4.245, 6.251, 6.87, 7.255, 7.442]],
      ['256 uniform triangles', ringMesh(16), PRINTED, [4.247, 6.094, 6.629, 6.995, 7.196]],
    ] as const;
    for (const [name, mesh, plasticity, expected] of rows) {
      const factors = factorsAt(
        solve(quarterDisc(mesh, { thickness: 2, plasticity }, CLAMPED, deflecting(1000, 100))),
        deflections,
      );
      for (const [i, w] of deflections.entries())
        yield figure(`${name}: pressure at w = ${w}`, factors[i], expected[i], 0.015);
    }
    const { steps } = solve(
      quarterDisc(ringMesh(12, towardsRim), { thickness: 2, plasticity: PRINTED }, CLAMPED, deflecting(4000, 100)),
    );
    yield figure('collapse pressure', steps[steps.length - 1].factor, 6.91, 0.015);
  },

  *'Clamped disc, unloading and cycles'() {
    const mesh = ringMesh(12, towardsRim);
    const { rows, last } = solve(
      quarterDisc(mesh, { thickness: 2, plasticity: PRINTED }, CLAMPED, {
        type: 'load',
        through: [6],
        to: 0,
        steps: 120,
      }),
    );
    const peak = Math.max(...rows.map(({ w }) => w));
    yield figure('deflection at a pressure of 6', peak, 234.3, 0.04);
    yield figure('rebound', peak - last.w, 6 * 23.103, 0.01, 'elastic');
    const plasticity = { ...PRINTED, Hiso: 50, Hkin: 50 };
    const cycled = solve(quarterDisc(mesh, { thickness: 2, plasticity }, CLAMPED, deflecting(300, 60, [300, -300])));
    for (const [i, factor] of factorsAt(cycled, [300, -300, 300]).entries())
      yield figure(`pressure at turn ${i + 1}`, factor, [12.22, -12.9, 12.96][i], 0.02);
  },

  *'Simply supported disc, collapse'() {
    const thin = { thickness: 0.2 };
    const model = quarterDisc(ringMesh(12), thin, { uz: 0 }, deflecting(20000, 60));
    const variants = {
      generalised: { sections: [{ ...model.sections[0], plasticity: { type: 'generalised', fy: 60 } }] },
      classical: { sections: [{ ...model.sections[0], plasticity: { type: 'classical', fy: 60 } }] },
      'layers of von Mises': { materials: { main: { ...MAPPA, law: 'von-mises', fy: 60 } } },
    };
    for (const [name, changes] of Object.entries(variants))
      yield figure(
        `${name}: q R² / mp`,
        (solve({ ...model, ...changes }).steps.at(-1)?.factor ?? 0) * (100 / 0.6),
        6.52,
        0.02,
        'Hopkins and Wang',
      );
  },

  *'Thin square plates'() {
    const elements = { DRM: ['tri3'], MITC4: ['quad4'], CKZ: ['tri3', 'kirchhoff'], MZC: ['quad4', 'kirchhoff'] };
    for (const [name, [element, theory]] of Object.entries(elements)) {
      const [simple, clamped] = [SIMPLE, CLAMPED].map(
        (support) => solve(squarePlate(1, { thickness: 1e-3, theory }, support, grid(element, 40))).last,
      );
      yield figure(`${name}, simply supported: deflection`, simple.w * 1e-9, 0.004062, 0.01, SERIES);
      yield figure(`${name}, simply supported: moment`, simple.middle, 0.0479, 0.01, SERIES);
      yield figure(`${name}, clamped: deflection`, clamped.w * 1e-9, 0.001265, 0.01, SERIES);
      yield figure(`${name}, clamped: moment at the edge`, clamped.edge, 0.0513, 0.03, SERIES);
    }
  },

  *'Modes of a square plate'() {
    const material = { law: 'elastic', E: 6.9e6, nu: 0.33, density: 2.62e-3 };
    const square = (mesh: object): object =>
      squarePlate(80, { thickness: 10, theory: 'kirchhoff' }, SIMPLE, mesh, material);
    const cut = {
      ...square(cutSquares(80, 20)),
      geometry: {},
      supports: [{ on: { group: 'body', of: 'edge' }, ...SIMPLE }],
    };
    const rows = [
      ['MZC 5 × 5', square(grid('quad4', 5)), [474.17, 1175.23, 1175.23, 1807.42, 2363.95, 2363.95]],
      ['MZC 20 × 20', square(grid('quad4', 20)), [483.37, 1207.45, 1207.45, 1925.71, 2414.37, 2414.37]],
      ['800 CKZ', cut, [483.23, 1205.85, 1207.6, 1923.69, 2411.88, 2411.89]],
    ] as const;
    for (const [name, model, expected] of rows) {
      const { modes = [] } = solve({ ...model, analysis: { type: 'modal', modes: 6 } }).header;
      for (const [i, omega] of expected.entries())
        yield figure(`${name}: ω${i + 1}`, 2 * Math.PI * (modes[i].frequency ?? 0), omega, 1e-4);
    }
  },

  *'Layered strip of concrete'() {
    const [t, span, ft, area, fy, depth] = [100, 2000, 2, 0.5, 500, 80];
    const concrete = { law: 'smeared-crack', E: 20000, nu: 0, ft, softening: { type: 'exponential', Gf: 0.06 } };
    const strip = (section: object, until: number): ReturnType<typeof solve> =>
      solve({
        space: 'plate',
        geometry: { regions: [{ name: 'body', outline: rectangle(0, 0, span / 2, 50) }] },
        mesh: { element: 'quad4', mapped: [{ region: 'body', divisions: [20, 1] }] },
        materials: { concrete, steel: { law: 'von-mises', E: 200000, nu: 0.3, fy } },
        sections: [{ on: 'body', material: 'concrete', thickness: t, layers: 40, ...section }],
        supports: [{ on: edge(3), uz: 0 }, { on: edge(1), symmetry: true }], // prettier-ignore
        // The moment per width at midspan is the load factor.
        loads: [{ on: 'body', pressure: 8 / span ** 2 }],
        monitors: [{ name: 'w', quantity: 'uz', on: edge(1), scale: -1 }],
        analysis: { type: 'static', control: { type: 'auto', until: { monitor: 'w', reaches: until } } },
      });
    for (const theory of ['kirchhoff', 'reissner-mindlin'])
      yield figure(
        `${theory}: cracking moment`,
        strip({ theory }, 1).steps[1].factor,
        (ft * t * t) / 6,
        0.03,
        'ft t²/6',
      );
    const { steps } = strip({ reinforcement: [{ material: 'steel', area, z: t / 2 - depth }] }, 40);
    const ratio = (10 * area) / depth;
    const neutral = depth * (Math.sqrt(ratio ** 2 + 2 * ratio) - ratio);
    const moment = steps[steps.length - 1].factor;
    yield {
      name: 'moment after yield',
      value: moment,
      atLeast: area * fy * (depth - neutral / 3),
      atMost: area * fy * depth,
      source: 'between first yield and the full lever arm',
    };
  },

  *'Square slab reinforced both ways'() {
    const [t, span, E, area, fy, depth] = [100, 2000, 28000, 0.5, 500, 80];
    const { status, steps } = solve({
      space: 'plate',
      geometry: { regions: [{ name: 'body', outline: rectangle(0, 0, span / 2, span / 2) }] },
      mesh: { size: span / 8 },
      materials: {
        concrete: { law: 'smeared-crack', E, nu: 0.2, ft: 2.5, softening: { type: 'exponential', Gf: 0.1 } },
        steel: { law: 'von-mises', E: 200000, nu: 0.3, fy },
      },
      sections: [
        {
          on: 'body',
          material: 'concrete',
          thickness: t,
          reinforcement: [0, 90].map((angle) => ({ material: 'steel', area, z: t / 2 - depth, angle })),
        },
      ],
      supports: [0, 3, 1, 2].map((side, k) => ({ on: edge(side), ...(k < 2 ? { uz: 0 } : { symmetry: true }) })),
      loads: [{ on: 'body', pressure: 1e-3 }],
      monitors: [{ name: 'w', quantity: 'uz', on: { point: [span / 2, span / 2] }, scale: -1 }],
      analysis: { type: 'static', control: { type: 'auto', until: { monitor: 'w', reaches: span / 50 } } },
    });
    const ratio = ((200000 / E) * area) / depth;
    const neutral = depth * (Math.sqrt(ratio ** 2 + 2 * ratio) - ratio);
    const kilopascals = (share: number, arm: number): number => (1000 * share * area * fy * arm) / span ** 2;
    yield {
      name: 'pressure at a deflection of span/50',
      value: status === 'finished' ? steps[steps.length - 1].factor : NaN,
      unit: 'kPa',
      atLeast: kilopascals(22, depth - neutral / 3),
      atMost: kilopascals(24, depth),
      source: 'yield lines, with and without corner levers',
    };
  },

  *'Layered ring of concrete'() {
    const [a, b, t, nu, ft] = [1000, 400, 200, 0.2, 2.5];
    const points = [0, 1, 2].map((i) => [Math.cos, Math.sin].map((f) => b * f((i * Math.PI) / 4)));
    const { steps, rows, peak } = solve({
      space: 'plate',
      geometry: { regions: [{ name: 'body', outline: [[b, 0], [a, 0, Math.tan(Math.PI / 8)], [0, a], [0, b, -Math.tan(Math.PI / 8)]] }] }, // prettier-ignore
      mesh: { element: 'quad4', mapped: [{ region: 'body', divisions: [36, 12] }] },
      materials: { concrete: { law: 'smeared-crack', E: 28000, nu, ft, softening: { type: 'exponential', Gf: 0.1 } } },
      sections: [{ on: 'body', material: 'concrete', thickness: t, layers: 50 }],
      supports: [{ on: edge(1), uz: 0 }, ...[0, 2].map((i) => ({ on: edge(i), symmetry: true }))],
      // The load factor is the force on the whole ring.
      loads: [{ on: edge(3), force: [0, 0, -1 / 4] }],
      monitors: points.map((point, i) => ({ name: `w${i}`, quantity: 'uz', on: { point }, scale: -1 })),
      analysis: { type: 'static', control: { type: 'auto', until: { monitor: 'w0', reaches: 0.25 } } },
    });
    const hoop = (1 - nu + (2 * (1 + nu) * a * a * Math.log(a / b)) / (a * a - b * b)) / (4 * Math.PI);
    yield figure('cracking moment', steps[1].factor * hoop, (ft * t * t) / 6, 0.03, 'ft t²/6');
    const { w0, w1 } = rows[steps.findIndex(({ load }) => load > 0.9 * peak)];
    yield figure('deflections at 45° and at 0°, near the peak', w1 / w0, 1, 0.01, 'symmetry');
  },
};
