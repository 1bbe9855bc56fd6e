import { spaceOf } from '../../../model/spaces';
import type { FieldInfo, Frame } from '../../results/frame';
import { isBar } from './bars/bar-blocks';
import { barsOf } from './bars/bar-results';
import type { Body } from './body';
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
  const volumes = new Float64Array(discretisation.display.elements.length);
  const overPoints = (b: number, visit: (cell: number, p: number, volume: number) => void): void => {
    const { cells, overlaps, pointStarts, weights } = integrators[b].block;
    for (let group = 0; group < cells.length; group++) {
      for (let p = pointStarts[group]; p < pointStarts[group + 1]; p++) {
        if (!overlaps) visit(cells[group], p, weights[p]);
        else
          for (let k = overlaps.cells.starts[group]; k < overlaps.cells.starts[group + 1]; k++)
            visit(overlaps.cells.items[k], p, overlaps.shares[k] * weights[p]);
      }
    }
  };
  integrators.forEach((_, b) => overPoints(b, (cell, _p, volume) => (volumes[cell] += volume)));
  const elementStress = (fields.elementStress = new Float32Array(width * volumes.length));
  const elementStrain = (fields.elementStrain = new Float32Array(width * volumes.length));
  integrators.forEach(({ block: { material }, point, stresses, strains }, b) => {
    overPoints(b, (cell, p, volume) => {
      for (let i = 0; i < width; i++) {
        elementStress[width * cell + i] += (volume / volumes[cell]) * stresses[width * p + i];
        elementStrain[width * cell + i] += (volume / volumes[cell]) * strains[width * p + i];
      }
    });
    for (const output of material.outputs) {
      const count = output.axial ? discretisation.display.dimension : 1;
      const values = (fields[output.name] ??= new Float32Array(count * volumes.length));
      const read = (p: number, k: number): number => output.read(point.trial, p * material.stateSize, k);
      const addToMean = (cell: number, p: number, volume: number): void => {
        values[cell] += (volume / volumes[cell]) * read(p, 0);
      };
      const keepLongest = (cell: number, p: number): void => {
        let gain = 0;
        for (let k = 0; k < count; k++) gain += read(p, k) ** 2 - values[count * cell + k] ** 2;
        for (let k = 0; gain > 0 && k < count; k++) values[count * cell + k] = read(p, k);
      };
      overPoints(b, output.axial ? keepLongest : addToMean);
    }
  });
  const { components } = discretisation.blocks[0].material;
  const shown = spaceOf(discretisation.specimen.model).isMicropolar ? micropolarValues(fields, components) : fields;
  return { fields: shown, ...(discretisation.blocks.some(isBar) && { bars: barsOf(body) }) };
}
