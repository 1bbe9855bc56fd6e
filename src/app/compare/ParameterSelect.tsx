import type { ReactNode } from 'react';
import type { Parameter } from '../../model/lesson/parameters';
import { readParameter } from '../../model/lesson/paths';
import type { Model } from '../../model/model';
import { Row } from '../panels/forms/Row';
import { TextInput } from '../panels/forms/TextInput';

interface Props {
  readonly model: Model;
  readonly parameters: readonly Parameter[];
  readonly value: Parameter;
  onChange(parameter: Parameter): void;
}

/** One of the labelled parameters, or any other value of the model by its path. */
export function ParameterSelect({ model, parameters, value, onChange }: Props): ReactNode {
  const choose = (path: string): void =>
    onChange(
      parameters.find((known) => known.path === path) ?? { path, label: path, group: '', unit: '', value: readParameter(model, path) }, // prettier-ignore
    );
  return (
    <>
      <Row info={{ label: 'Parameter' }}>
        <select aria-label="Parameter" value={value.path} onChange={(event) => choose(event.target.value)}>
          {!value.group && <option value={value.path}>Another</option>}
          {[...new Set(parameters.map(({ group }) => group))].map((group) => (
            <optgroup key={group} label={group}>
              {parameters
                .filter((parameter) => parameter.group === group)
                .map(({ path, label }) => (
                  <option key={path} value={path}>
                    {label}
                  </option>
                ))}
            </optgroup>
          ))}
        </select>
      </Row>
      <Row
        info={{ label: 'Its path', help: 'Any value in the model file, such as geometry.regions[0].outline[2][1].' }}
      >
        <TextInput label="Path" value={value.path} onChange={choose} />
      </Row>
    </>
  );
}
