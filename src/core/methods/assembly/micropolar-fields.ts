import { classicalCount } from '../../materials/continuum';
import type { FieldInfo, Frame } from '../../results/frame';

const TENSORS = ['stress', 'strain', 'elementStress', 'elementStrain'];

/** The stress and the strain are shown by their symmetric parts, and what a micropolar continuum adds by itself. */
export const micropolarFields = (fields: readonly FieldInfo[]): FieldInfo[] => [
  ...fields.map((field) =>
    TENSORS.includes(field.name)
      ? { ...field, components: field.components.slice(0, classicalCount(field.components)) }
      : field,
  ),
  { name: 'microRotation', label: 'Rotation', unit: 'angle', on: 'nodes', components: [''] },
  { name: 'coupleStress', label: 'Couple stress', unit: 'forcePerLength', on: 'nodes', components: ['x', 'y'] },
  { name: 'skewStress', label: 'Skew stress', unit: 'stress', on: 'nodes', components: [''] },
];

/** Some of the `width` numbers of each node or cell. */
function columns(values: Float32Array, width: number, first: number, count: number): Float32Array {
  return new Float32Array((values.length / width) * count).map(
    (_, at) => values[width * Math.floor(at / count) + first + (at % count)],
  );
}

export function micropolarValues(fields: Frame['fields'], components: readonly string[]): Frame['fields'] {
  const [width, classical] = [components.length, classicalCount(components)];
  return {
    ...fields,
    ...Object.fromEntries(TENSORS.map((name) => [name, columns(fields[name], width, 0, classical)])),
    displacement: columns(fields.displacement, 3, 0, 2),
    microRotation: columns(fields.displacement, 3, 2, 1),
    coupleStress: columns(fields.stress, width, classical + 1, 2),
    skewStress: columns(fields.stress, width, classical, 1),
  };
}
