import type { ReactNode } from 'react';
import { boundsOf, distance, pointAt, line } from '../../../model/curve';
import { linesOf } from '../../../model/lines';
import type { Model } from '../../../model/model';
import type { ParameterInfo } from '../../../model/parameter';
import { describePlace, positionsOf, type Place } from '../../../model/place';
import { groupNames } from '../../../model/places-of';
import { spaceOf } from '../../../model/spaces';
import { featuresOf } from '../../editor/features';
import { figureOf } from '../../editor/place-figure';
import { useModel } from '../../store/document';
import { NumberInput } from './NumberInput';
import { Row } from './Row';
import { Select } from './Select';
import { SolidPlaceRows } from './SolidPlaceRows';

const SHAPES = { point: 'Point', segment: 'Segment', box: 'Box', circle: 'Circle' };
type Shape = keyof typeof SHAPES;

/** A place of another shape, about where the present one is. */
function reshape(model: Model, place: Place | undefined, shape: Shape): Place {
  if (spaceOf(model).dimension === 3 && shape !== 'circle') {
    const given = positionsOf(place ?? '').filter(([, , z]) => z !== undefined);
    const [first, last] = [given.at(0) ?? model.mesh.nodes?.[0], given.at(-1) ?? model.mesh.nodes?.at(-1)];
    if (first && last) return shape === 'point' ? { point: first } : { [shape]: [first, last] };
  }
  const { points, curves } = figureOf(model, place ?? '');
  const known = [...points, ...curves.flatMap(({ a, b }) => [a, b])];
  const box = boundsOf(known.length ? known : [featuresOf(model).vertices[0]?.point ?? [0, 0]]);
  const centre = pointAt(line(...box), 0.5);
  if (shape === 'circle')
    return { circle: [...centre, Math.max(box[1][0] - box[0][0], box[1][1] - box[0][1]) / 2 || distance(...box) || 1] };
  if (shape === 'segment') return { segment: curves.length === 1 ? [curves[0].a, curves[0].b] : box };
  return shape === 'point' ? { point: centre } : { box };
}

interface Props {
  readonly info: ParameterInfo;
  readonly optional: boolean;
  readonly place: Place | undefined;
  onChange(place: unknown): void;
}

export function PlaceEditor({ info, optional, place, onChange }: Props): ReactNode {
  const model = useModel();
  const located = typeof place === 'object' ? place : {};
  const shape = (Object.keys(SHAPES) as Shape[]).find((key) => located[key]);
  const named = [...groupNames(model), ...linesOf(model.geometry).map(({ name }) => name)].map(
    (name) => [`named ${name}`, name] as const,
  );
  const value = shape ?? (typeof place === 'string' ? `named ${place}` : place ? describePlace(place) : '');
  const choose = (option: string): void => {
    if (option.startsWith('named ')) onChange(option.slice('named '.length));
    else onChange(option ? reshape(model, place, option as Shape) : undefined);
  };
  const isPair = shape === 'segment' || shape === 'box';
  // Positions in a solid may have a z. Without one, they stand for what they sweep.
  const isSolid = spaceOf(model).dimension === 3;
  const isFrame = spaceOf(model).kind === 'frame';
  const hasZ = positionsOf(place ?? '')[0]?.[2] !== undefined;
  const axes = ['x', 'y', 'z'].slice(0, shape !== 'circle' && (hasZ || (isSolid && !located.end)) ? 3 : 2);
  const numbers: unknown[] =
    shape === 'circle'
      ? [...(located.circle ?? [])]
      : positionsOf(place ?? '').flatMap((p) => axes.map((_, k) => p[k]));
  const change = (i: number, number: unknown): void => {
    // The two corners gain and lose their z together.
    const isZ = (k: number): boolean => shape !== 'circle' && axes[k % axes.length] === 'z';
    const togglesZ = isZ(i) && (!hasZ || number === undefined);
    const next = numbers.map((old, k) => (k === i || (togglesZ && isZ(k)) ? number : old));
    if (shape)
      onChange({
        ...located,
        lost: undefined,
        [shape]: isPair ? [next.slice(0, axes.length), next.slice(axes.length)] : next,
      });
  };
  const inputs = (label: string, first: number, names: string[]): ReactNode => (
    <Row info={{ label, unit: 'length' }}>
      <span className="tuple">
        {names.map((name, i) => (
          <NumberInput
            key={name}
            label={`${info.label}: ${label.toLowerCase()} ${name}`}
            value={numbers[first + i]}
            unit="length"
            placeholder={name === 'z' ? (isFrame && shape !== 'box' ? '0' : 'all') : undefined}
            onChange={(number) => change(first + i, number)}
          />
        ))}
      </span>
    </Row>
  );
  return (
    <>
      <Row info={info}>
        <Select
          label={info.label}
          value={value}
          options={[...(optional ? [['', 'Nothing'] as const] : []), ...named, ...Object.entries(SHAPES)]}
          onChange={choose}
        />
      </Row>
      {shape && inputs(isPair ? 'From' : 'At', 0, axes)}
      {isPair && inputs('To', axes.length, axes)}
      {shape === 'circle' && inputs('Radius', 2, ['r'])}
      {isSolid && !isFrame && place && (
        <SolidPlaceRows model={model} label={info.label} place={place} onChange={onChange} />
      )}
    </>
  );
}
