import type { ReactNode } from 'react';
import type { Model } from '../../../model/model';
import { PLACE_DIMENSIONS, positionsOf, type Place } from '../../../model/place';
import { Row } from './Row';
import { Select } from './Select';

interface Props {
  readonly model: Model;
  readonly label: string;
  readonly place: Place;
  onChange(place: Place): void;
}

/** What a place in a solid has besides its shape: the end of an extrusion that it is at, and its dimension. */
export function SolidPlaceRows({ model, label, place, onChange }: Props): ReactNode {
  const located = typeof place === 'string' ? { group: place } : place;
  const isSwept = !model.mesh.nodes && positionsOf(place)[0]?.[2] === undefined;
  const change = (key: 'end' | 'of', option: string): void => {
    const next = { ...located, [key]: option || undefined };
    onChange(next.group !== undefined && !next.end && !next.of ? next.group : next);
  };
  return (
    <>
      {isSwept && (
        <Row info={{ label: 'Along z' }}>
          <Select
            label={`${label}: along z`}
            value={located.end ?? ''}
            options={[['', 'Whole depth'], ['back', 'Back end'], ['front', 'Front end']]} // prettier-ignore
            onChange={(option) => change('end', option)}
          />
        </Row>
      )}
      {(located.box ?? located.group) && (
        <Row info={{ label: 'Takes' }}>
          <Select
            label={`${label}: takes`}
            value={located.of ?? ''}
            options={[['', 'All that fits'], ...PLACE_DIMENSIONS.map((of) => [of, of === 'body' ? 'Cells' : `Only ${of}s`] as const)]} // prettier-ignore
            onChange={(option) => change('of', option)}
          />
        </Row>
      )}
    </>
  );
}
