import { describeSchema, initialValue, type Field } from '../../model/fields';
import { materialSchema } from '../../model/material';
import { MaterialPoint, type Material } from './material';

/** A field's initial value, then that value with one choice at a time changed. */
function samplesOf(field: Field): unknown[] {
  if (field.kind === 'choice') return [...field.values];
  if (field.kind === 'variants') {
    return Object.entries(field.variants).flatMap(([key, variant]) =>
      samplesOf(variant).map((sample) => ({ [field.key]: key, ...(sample as object) })),
    );
  }
  const initial = initialValue(field, 'N-mm');
  if (field.kind !== 'object') return [initial];
  const choices = Object.entries(field.fields).filter(([, part]) => part.kind === 'choice' || part.kind === 'variants');
  return [
    initial,
    ...choices.flatMap(([key, part]) => samplesOf(part).map((sample) => ({ ...(initial as object), [key]: sample }))),
  ];
}

/** Every law in the schema with each of its options, so that a new one is tested unasked. */
export function sampleLaws() {
  const laws = samplesOf(describeSchema(materialSchema)).map((sample) => materialSchema.parse(sample));
  return [...new Map(laws.map((law) => [JSON.stringify(law), law]))];
}

/** One point of a material, in an element of the same width in every direction. */
export function pointOf(material: Material, width = 10) {
  const state = () => new Float64Array(material.stateSize);
  const point = new MaterialPoint(material.components.length, state(), state(), {
    extent: () => width,
    bandWidth: () => width,
  });
  return {
    at(strain: ArrayLike<number>, wanted?: 'tangent' | 'secant') {
      point.strain.set(strain);
      point.wanted = wanted;
      material.update(point);
      const { stress, stiffness, dissipation, dissipationGradient } = point;
      return {
        stress: [...stress],
        stiffness: [...stiffness],
        dissipation,
        dissipationGradient: [...dissipationGradient],
      };
    },
    commit: () => point.committed.set(point.trial),
  };
}
