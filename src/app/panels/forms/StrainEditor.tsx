import type { ReactNode } from 'react';
import type { ParameterInfo } from '../../../model/parameter';
import { spaceOf } from '../../../model/spaces';
import { useModel } from '../../store/document';
import { NumberInput } from './NumberInput';
import { Row } from './Row';

const IN_PLANE = ['εxx', 'εyy', 'γxy'];
const IN_SPACE = ['εxx', 'εyy', 'εzz', 'γxy', 'γxz', 'γyz'];

/** A strain, as one number for all directions or by its components. */
export function StrainEditor({
  info,
  value,
  onChange,
}: {
  info: ParameterInfo;
  value: unknown;
  onChange(value: unknown): void;
}): ReactNode {
  const { kind, continuum } = spaceOf(useModel());
  const parts: unknown[] | undefined = Array.isArray(value) ? value : undefined;
  const names = (parts ? parts.length === 3 : continuum === 'plane-stress') ? IN_PLANE : IN_SPACE;
  const toggle = (): void => onChange(parts ? parts[0] : names.map((name) => (name[0] === 'ε' ? (value ?? 0) : 0)));
  return (
    <>
      {parts?.map((part, i) => (
        <Row key={i} info={{ ...info, symbol: names[i] }}>
          <NumberInput
            label={`${info.label} ${names[i]}`}
            value={part}
            onChange={(next) => onChange(parts.with(i, next ?? 0))}
          />
        </Row>
      )) ?? (
        <Row info={info}>
          <NumberInput label={info.label} value={value} onChange={onChange} />
        </Row>
      )}
      {(parts ?? kind === 'continuum') && (
        <label className="inline">
          <input type="checkbox" checked={parts !== undefined} onChange={toggle} />
          By components
        </label>
      )}
    </>
  );
}
