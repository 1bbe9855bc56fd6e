import { analysisOf, isLarge } from './defaults';
import type { Section } from './material';
import type { Model } from './model';
import type { Path, Problem } from './problem';
import { memberParameters } from './sections/member';
import { plateParameters } from './sections/plate';
import { materialsIn, memberTheory, structuralParameters, THEORIES } from './sections/section';
import { oversizeOf } from './sections/shapes';
import { spaceOf } from './spaces';
import { formatNumber, quote } from './wording';

type Fault = [key: Path, message: string];

/** What plates and frames cannot do, and what only they can. */
export function* misfitsOfStructure(model: Model): Generator<Problem> {
  for (const [i, section] of model.sections.entries())
    for (const [key, message] of sectionFaults(model, section)) yield { path: ['sections', i, ...key], message };
  for (const [path, message] of [...conditionFaults(model), ...bodyFaults(model)]) yield { path, message };
}

function* sectionFaults(model: Model, section: Section): Generator<Fault> {
  const { kind } = spaceOf(model);
  const own = kind === 'frame' ? memberParameters : plateParameters;
  for (const key of Object.keys(structuralParameters) as (keyof typeof structuralParameters)[]) {
    const fits = kind !== 'continuum' && (key in own || key === 'theory' || key === 'layers');
    const value = section[key];
    if (!fits && (Array.isArray(value) ? value.length : value !== undefined))
      yield [[key], `a section in ${quote(model.space)} has no such key. Remove it, or change the space.`];
  }
  if (kind === 'continuum') return;
  if (section.theory && THEORIES[section.theory].kind !== kind)
    yield [['theory'], `${quote(section.theory)} is no theory of ${kind}s. Choose another, or remove it.`];
  for (const { material, path } of materialsIn(section)) {
    const law = model.materials[material];
    if (law && 'nonlocal' in law && law.nonlocal)
      yield [
        path,
        `${quote(material)} is nonlocal, and a ${kind} does not average between its layers. Give it a fracture energy.`,
      ];
  }
  yield* kind === 'frame' ? memberFaults(model, section) : plateFaults(model, section);
}

function* memberFaults(model: Model, section: Section): Generator<Fault> {
  const { shape, area, bars = [], material } = section;
  const { unknowns, dimension } = spaceOf(model);
  if (!shape === (area === undefined))
    yield [
      [],
      `a member needs a "shape", or an "area" if it is part of a truss${shape ? ', and this one has both' : ''}.`,
    ];
  const oversize = shape && oversizeOf(shape);
  if (oversize) yield [['shape', oversize], 'is too thick for the size of the shape.'];
  for (const key of ['roll', 'hingeAxis'] as const)
    if (dimension < 3 && section[key]) yield [[key], `is for a frame in space. Remove it.`];
  if (memberTheory(section) === 'truss') {
    if (!unknowns.includes('ux'))
      yield [[], 'a truss carries nothing across its plane. Give the member a "shape" and make it a beam.'];
    return;
  }
  if (!shape && area !== undefined) yield [['theory'], 'a beam needs a "shape" in place of its "area".'];
  if (shape?.type !== 'general') return;
  if (unknowns.includes('rx') && shape.J === undefined)
    yield [['shape', 'J'], 'is missing. A beam that can twist needs its torsion constant.'];
  const law = model.materials[material]?.law ?? 'elastic';
  if (bars.length || (law !== 'elastic' && ['static', 'transient'].includes(analysisOf(model).type)))
    yield [
      ['shape'],
      `given properties have no fibres, which ${bars.length ? 'bars need' : `the law ${quote(law)} needs`}. Choose a shape.`,
    ];
}

function* plateFaults({ materials }: Model, section: Section): Generator<Fault> {
  const { plasticity, plies = [], reinforcement = [], thickness, material } = section;
  if (section.area !== undefined) yield [['area'], 'a plate has a "thickness", and takes bars as its "reinforcement".'];
  const stacked = plies.reduce((sum, ply) => sum + ply.thickness, 0);
  if (stacked > thickness * (1 + 1e-9))
    yield [
      ['plies'],
      `add up to ${formatNumber(stacked)}, which is more than the thickness of ${formatNumber(thickness)}.`,
    ];
  for (const [i, { z }] of reinforcement.entries())
    if (Math.abs(z) > thickness / 2)
      yield [['reinforcement', i, 'z'], `is outside the plate, whose faces are at ±${formatNumber(thickness / 2)}.`];
  if (!plasticity) return;
  if (plies.length || reinforcement.length)
    yield [['plasticity'], 'is for a plate of one material. Remove it, and give the layers laws of their own.'];
  if ((materials[material]?.law ?? 'elastic') !== 'elastic')
    yield [
      ['plasticity'],
      `takes the place of the law of ${quote(material)}. Make that material elastic, or remove this to follow its law layer by layer.`,
    ];
  if (plasticity.type === 'generalised' && (plasticity.beta ?? 0) >= plasticity.fy)
    yield [['plasticity', 'beta'], 'must be less than the yield stress.'];
}

function* conditionFaults(model: Model): Generator<Fault> {
  const { kind, unknowns } = spaceOf(model);
  for (const [i, { hard, uz, symmetry }] of model.supports.entries()) {
    if (hard && kind !== 'plate') yield [['supports', i, 'hard'], 'is for the edge of a plate. Remove it.'];
    else if (hard && uz === undefined) yield [['supports', i, 'hard'], 'goes with "uz", as part of a simple support.'];
    if (symmetry && kind === 'frame')
      yield [
        ['supports', i, 'symmetry'],
        'needs an edge, and a frame has none. Hold the displacement across the plane and the rotations within it.',
      ];
  }
  for (const [i, load] of model.loads.entries()) {
    const fault = (key: string, message: string): Fault => [['loads', i, key], message];
    if (load.local && !(kind === 'frame' && load.lineLoad))
      yield fault('local', 'is for a line load on the members of a frame. Remove it.');
    if (kind === 'continuum') continue;
    if (load.rigid) yield fault('rigid', `a ${kind} takes no rigid loading plate. Apply the load without it.`);
    if (load.initialStrain !== undefined && !unknowns.includes('ux'))
      yield fault('initialStrain', `acts within the plane, and a model in ${quote(model.space)} only bends.`);
    else if (Array.isArray(load.initialStrain))
      yield fault('initialStrain', 'is one number in a frame: the strain along the members.');
    for (const key of ['pressure', 'traction'] as const)
      if (kind === 'frame' && load[key] !== undefined)
        yield fault(key, 'needs an area, and a member is a line. Use a "lineLoad".');
  }
}

function* bodyFaults(model: Model): Generator<Fault> {
  const { kind, unknowns, dimension } = spaceOf(model);
  const { geometry, mesh, sections } = model;
  if (kind === 'continuum') return;
  if (kind === 'frame') {
    for (const key of ['refine', 'mapped'] as const)
      if (mesh[key]?.length) yield [['mesh', key], 'is for regions. Give the section of a member "divisions" instead.'];
    for (const key of ['regions', 'cracks'] as const)
      if (geometry[key].length)
        yield [['geometry', key], `a frame is made of lines. Remove the ${key}, or change the space.`];
    if (mesh.nodes) yield [['mesh'], 'a frame is drawn as lines, and takes no imported mesh.'];
  } else if (geometry.lines?.length)
    yield [['geometry', 'lines'], 'a plate takes no lines. Give its section "reinforcement" in place of bars.'];
  if (!isLarge(model) && analysisOf(model).type !== 'buckling') return;
  const what = isLarge(model) ? 'large displacements' : 'buckling';
  if (!unknowns.includes('ux'))
    yield [['analysis'], `a model in ${quote(model.space)} carries no force in its plane, and so has no ${what}.`];
  else if (dimension === 3 && sections.some((section) => memberTheory(section) !== 'truss'))
    yield [
      ['analysis'],
      `beams in space have no ${what}, since bending and twisting are not coupled in them. Trusses and plane frames have.`,
    ];
  if (
    model.analysis &&
    'lagrangian' in model.analysis &&
    model.analysis.lagrangian === 'updated' &&
    sections.some((section) => memberTheory(section) !== 'truss')
  )
    yield [['analysis', 'lagrangian'], 'beams are corotational, and have no updated form. Remove it.'];
}
