// One small specimen for each space, with closed forms for each analysis, to try any method and law on.
import { MICROPOLAR_LAWS } from '../../../model/laws/micropolar';
import { materialSchema, type MaterialParameters } from '../../../model/material';
import { InputError } from '../../../model/problem';
import { SPACES, type Space } from '../../../model/spaces';
import { propertiesOf } from '../../materials/laboratory/properties';
import { sampleLaws } from '../../materials/testing';
import { edge, rectangle, solve } from '../testing';

const [E, DENSITY, WIDTH] = [30000, 2e-9, 10];
const SPEED = Math.sqrt(E / DENSITY);

export const ANALYSES = ['linear', 'static', 'large', 'buckling', 'modal', 'transient'] as const;
type Analysis = (typeof ANALYSES)[number];

/** Every law with its usual options. Without Poisson's effect, all spaces share the answers of a bar or a beam. */
export const LAWS: MaterialParameters[] = materialSchema.options.map(({ shape }) => {
  const [, sample] = sampleLaws().filter(([, { law }]) => law === shape.law.value)[0];
  return materialSchema.parse({ ...sample, E, nu: 0, density: DENSITY });
});

/** What one point of each law carries in tension, in a plane and in a solid. */
const strengths = new Map(
  LAWS.map((material) => [
    material,
    (['plane-stress', 'solid'] as const).map((continuum) => propertiesOf({ material, continuum, width: WIDTH }).ft),
  ]),
);

/** A prism along y, or a cylinder round it. `foot` and `top` are its ends. */
function prism(space: Space, law: MaterialParameters, length: number, size: number) {
  const { kind, dimension, isMicropolar } = SPACES[space];
  const z = dimension === 3 ? [0] : [];
  const main = isMicropolar && MICROPOLAR_LAWS.includes(law.law) ? { ...law, micropolar: { Lb: 0.01 } } : law;
  const common = { space, materials: { main } };
  if (kind === 'frame') {
    const [foot, top] = [0, length].map((y) => [0, y, ...z]);
    const sections = [{ on: 'body', material: 'main', shape: { type: 'rectangle', width: WIDTH, depth: WIDTH } }];
    const geometry = { lines: [{ name: 'body', path: [foot, top] }] };
    return { foot: { point: foot }, top: { point: top }, model: { ...common, geometry, sections, mesh: { size } } };
  }
  const regions = [{ name: 'body', outline: rectangle(0, 0, WIDTH, length) }];
  const geometry = { regions, ...(dimension === 3 && { extrude: { depth: WIDTH } }) };
  const sections = [{ on: 'body', material: 'main', thickness: WIDTH }];
  return { foot: edge(0), top: edge(2), model: { ...common, geometry, sections, mesh: { size } } };
}

const clamp = (space: Space, on: object) => ({ on, ...Object.fromEntries(SPACES[space].unknowns.map((u) => [u, 0])) });

/** A continuum is pulled, and a plate or a frame bent. Each is told by the strain at its most strained fibre. */
function specimenOf(space: Space, law: MaterialParameters) {
  const { kind, dimension, unknowns } = SPACES[space];
  if (kind === 'continuum') {
    const { model, foot, top } = prism(space, law, 30, 5);
    const area = (space === 'axisymmetric' ? Math.PI : 1) * WIDTH ** 2;
    const back = dimension === 3 ? [{ on: { box: [[0, 0, 0], [WIDTH, 30, 0]] }, uz: 0 }] : []; // prettier-ignore
    const supports = [{ on: foot, uy: 0 }, { on: edge(3), ux: 0 }, ...back]; // prettier-ignore
    return {
      model: { ...model, supports, monitors: [{ name: 'u', quantity: 'uy', on: top }] },
      strainedTo: (strain: number) => ({ on: top, displacement: { uy: 30 * strain } }),
      modulus: area,
      mostOverYield: SPACES[space].continuum === 'plane-strain' ? 1.2 : 1.03,
      pushed: { load: { on: top, force: [0, 1, 0].slice(0, dimension) }, u: 30 / (E * area) },
      frequency: SPEED / (4 * 30),
    };
  }
  const { model, foot, top } = prism(space, law, 200, kind === 'plate' ? 10 : 25);
  const [across, about] = unknowns.includes('uz') ? ['uz', 'rx'] : ['ux', 'rz'];
  return {
    model: { ...model, supports: [clamp(space, foot)], monitors: [{ name: 'u', quantity: across, on: top }] },
    strainedTo: (strain: number) => ({ on: top, displacement: { [about]: (400 * strain) / WIDTH } }),
    modulus: WIDTH ** 3 / 6,
    mostOverYield: 1.5,
    pushed: {
      load: { on: top, force: across === 'uz' ? [0, 0, 0.1] : [0.1, 0] },
      u: (0.4 * 200 ** 3) / (E * WIDTH ** 4),
    },
    frequency: (3.516 * SPEED * WIDTH) / (2 * Math.PI * Math.sqrt(12) * 200 ** 2),
  };
}

/** Euler's column, or Bryan's clamped disc, with its critical load. */
function strut(space: Space, law: MaterialParameters): [model: object, critical: number] {
  if (space === 'axisymmetric') {
    const { model } = prism(space, law, 0.5, 0.125);
    const [supports, loads] = [[{ on: { point: [0, 0] }, uy: 0 }], [{ on: edge(1), pressure: 1 }]];
    // With a free rim, it buckles at the first root of x J₀(x) = J₁(x).
    return [{ ...model, supports, loads }, (1.8412 ** 2 * E * 0.5 ** 2) / (12 * WIDTH ** 2)];
  }
  const { dimension, kind } = SPACES[space];
  const { model, foot, top } = prism(space, law, 100, kind === 'frame' ? 12 : dimension === 3 ? 5 : 2.5);
  const force = space === 'plate' || space === 'grillage' ? [0, 0, -1] : [0, -1, 0].slice(0, dimension);
  const critical = (Math.PI ** 2 * E * WIDTH ** 4) / (48 * 100 ** 2);
  return [{ ...model, supports: [clamp(space, foot)], loads: [{ on: top, force }] }, critical];
}

/** The model, and from its solution each result over its closed form, with the range that this has to be in. */
function trialOf(space: Space, law: MaterialParameters, analysis: Analysis) {
  type Solution = ReturnType<typeof solve>;
  const near = (ratio: number, tolerance: number) => [[ratio, 1 - tolerance, 1 + tolerance]];
  if (analysis === 'buckling') {
    const [model, critical] = strut(space, law);
    const ratios = ({ header }: Solution) => near((header.modes?.[0].factor ?? NaN) / critical, 0.06);
    return { model: { ...model, analysis: { type: 'buckling', modes: 1 } }, ratios };
  }
  const { model, strainedTo, modulus, mostOverYield, pushed, frequency } = specimenOf(space, law);
  if (analysis === 'modal') {
    const ratios = ({ header }: Solution) => near((header.modes?.[0].frequency ?? NaN) / frequency, 0.02);
    return { model: { ...model, analysis: { type: 'modal', modes: 1 } }, ratios };
  }
  if (analysis === 'transient') {
    // A sudden load goes twice as far as a slow one.
    const ratios = ({ rows }: Solution) => near(Math.max(...rows.map(({ u }) => u)) / (2 * pushed.u), 0.08);
    const history = { type: 'transient', dt: 0.02 / frequency, duration: 0.6 / frequency };
    return { model: { ...model, loads: [pushed.load], analysis: history }, ratios };
  }
  const strength = strengths.get(law)?.[Number(space === 'solid')];
  // A sharp crack starts at ft, even where the law itself would harden beyond that.
  const least = 0.9 * ('ft' in law && strength ? Math.min(1, law.ft / strength) : 1);
  const loads = [strainedTo((1.5 * (strength ?? 3)) / E)];
  const atYield = modulus * (strength ?? 3);
  if (analysis === 'linear') {
    const ratios = ({ peak }: Solution) => near(peak / (1.5 * atYield), 0.005);
    return { model: { ...model, loads, analysis: { type: 'linear' } }, ratios };
  }
  const control = { type: 'load', steps: 6 };
  const ratios = ({ steps, peak }: Solution) => [
    ...near(steps[1].load / (atYield / 4), 0.005),
    ...(strength ? [[peak / atYield, least, mostOverYield], [steps[6].dissipation, Number.MIN_VALUE, steps[6].work * 1.1]] : near(peak / (1.5 * atYield), 0.005)), // prettier-ignore
  ];
  const geometry = analysis === 'large' ? 'nonlinear' : undefined;
  return { model: { ...model, loads, analysis: { type: 'static', control, geometry } }, ratios };
}

/** A combination is solved correctly, or refused before its first step, or else at fault. */
export function tryCombination(
  method: string,
  space: Space,
  law: MaterialParameters,
  analysis: Analysis,
): { refusal?: string; fault?: string } {
  const { model, ratios } = trialOf(space, law, analysis);
  try {
    const solution = solve({ ...model, method: { type: method } });
    if (solution.reason) return { fault: `stopped: ${solution.reason.message}` };
    const miss = ratios(solution).find(([value, least, most]) => !(value >= least && value <= most));
    return miss ? { fault: `${miss[0].toPrecision(4)} is not from ${miss[1]} to ${miss[2]}` } : {};
  } catch (error) {
    return error instanceof InputError ? { refusal: error.message } : { fault: String(error) };
  }
}
