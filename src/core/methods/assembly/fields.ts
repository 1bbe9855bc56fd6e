import { spaceOf } from '../../../model/spaces';
import type { StateOutput } from '../../materials/material';
import type { FieldInfo, Frame } from '../../results/frame';
import { isBar } from './bars/bar-blocks';
import { barsOf } from './bars/bar-results';
import type { BlockIntegrator } from './block-integrator';
import type { Body } from './body';
import { addToMeans, cellSharesOf, type CellShares } from './cell-means';
import type { Discretisation } from './discretisation';
import { micropolarFields, micropolarValues } from './micropolar-fields';

export function describeFields({ specimen, blocks, display, structure }: Discretisation): FieldInfo[] {
  const axes = [...'xyz'].slice(0, display.dimension);
  const displacement: FieldInfo = {
    name: 'displacement',
    label: 'Displacement',
    unit: 'length',
    on: 'nodes',
    components: axes,
  };
  if (structure) return [...structure.fields, displacement];
  const { components } = blocks[0].material;
  const laws = blocks.filter((block) => !isBar(block)).map(({ material }) => material);
  const outputs = new Map(laws.flatMap((law) => law.outputs.map((output) => [output.name, output])));
  const fields: FieldInfo[] = [
    ...[...outputs.values()].map(({ name, label, unit, range, axial }): FieldInfo => ({
      name,
      label,
      unit,
      range,
      on: 'cells',
      components: axial ? axes : [''],
    })),
    { name: 'stress', label: 'Stress', unit: 'stress', on: 'nodes', components, unsmoothed: 'elementStress' },
    { name: 'strain', label: 'Strain', unit: 'none', on: 'nodes', components, unsmoothed: 'elementStrain' },
    displacement,
    { name: 'elementStress', label: 'Element stress', unit: 'stress', on: 'cells', components },
    { name: 'elementStrain', label: 'Element strain', unit: 'none', on: 'cells', components },
  ];
  return spaceOf(specimen.model).isMicropolar ? micropolarFields(fields) : fields;
}

const CELL_SHARES = new WeakMap<Discretisation, CellShares[]>();

/** A method may show only the first of the body's blocks, and smooth them in its own way. */
export function frameOf(body: Body, discretisation = body.discretisation): Frame {
  const { assembler, u } = body;
  const { structure } = discretisation;
  if (structure) {
    const values = { ...structure.resultants(body), ...structure.details(body) };
    const own = structure.fields.map(({ name }) => [name, new Float32Array(values[name])]);
    return { fields: { ...Object.fromEntries(own), displacement: discretisation.displacements(u) } };
  }
  const integrators = assembler.integrators.slice(0, discretisation.blocks.length).filter(({ block }) => !isBar(block));
  const width = discretisation.blocks[0].material.components.length;
  const smooth = (key: 'stresses' | 'strains'): Float32Array => new Float32Array(discretisation.smooth(integrators.map((part) => part[key]), width)); // prettier-ignore
  const fields: Record<string, Float32Array> = {
    stress: smooth('stresses'),
    strain: smooth('strains'),
    displacement: discretisation.displacements(u),
  };

  // A law's own fields are shown as each cell's mean, since smoothing would blur a crack.
  const { dimension, elements } = discretisation.display;
  const parts = CELL_SHARES.get(discretisation) ?? cellSharesOf(integrators.map(({ block }) => block), elements.length); // prettier-ignore
  CELL_SHARES.set(discretisation, parts);
  const onCells = (name: string, count: number): Float32Array =>
    (fields[name] ??= new Float32Array(count * elements.length));
  integrators.forEach((integrator, b) => {
    addToMeans(parts[b], integrator.stresses, width, onCells('elementStress', width));
    addToMeans(parts[b], integrator.strains, width, onCells('elementStrain', width));
    for (const output of integrator.block.material.outputs) {
      if (output.axial) keepLongest(parts[b], integrator, output, dimension, onCells(output.name, dimension));
      else addOutput(parts[b], integrator, output, onCells(output.name, 1));
    }
  });
  const { components } = discretisation.blocks[0].material;
  const shown = spaceOf(discretisation.specimen.model).isMicropolar ? micropolarValues(fields, components) : fields;
  return { fields: shown, ...(discretisation.blocks.some(isBar) && { bars: barsOf(body) }) };
}

function addOutput(
  { cells, points, shares }: CellShares,
  { block, point }: BlockIntegrator,
  output: StateOutput,
  means: Float32Array,
): void {
  const { stateSize } = block.material;
  for (let k = 0; k < cells.length; k++)
    means[cells[k]] += shares[k] * output.read(point.trial, points[k] * stateSize, 0);
}

/** Directions without a sense have no mean. */
function keepLongest(
  { cells, points }: CellShares,
  { block, point }: BlockIntegrator,
  output: StateOutput,
  dimension: number,
  longest: Float32Array,
): void {
  const { stateSize } = block.material;
  for (let k = 0; k < cells.length; k++) {
    const [at, to] = [points[k] * stateSize, dimension * cells[k]];
    let gain = 0;
    for (let i = 0; i < dimension; i++) gain += output.read(point.trial, at, i) ** 2 - longest[to + i] ** 2;
    for (let i = 0; gain > 0 && i < dimension; i++) longest[to + i] = output.read(point.trial, at, i);
  }
}
