import type { ReactNode } from 'react';
import type { Continuum } from '../../core/materials/continuum';
import { POINT_PATHS, type PointPath } from '../../model/point-paths';
import { unitLabel } from '../../model/units';
import { NumberInput } from '../panels/forms/NumberInput';
import { Select } from '../panels/forms/Select';
import { TextInput } from '../panels/forms/TextInput';
import { useModel } from '../store/document';
import { useLaboratory } from './store';

const PATHS = [...Object.entries(POINT_PATHS).map(([id, { label }]) => [id, label] as const), ['custom', 'Custom'] as const]; // prettier-ignore
const CONTINUA = [['plane-stress', 'Plane stress'], ['solid', 'Solid']] as const; // prettier-ignore
const KINDS = [['stress', 'stress ratio'], ['strain', 'strain ratio'], ['confinement', 'held stress']] as const; // prettier-ignore

type Kind = (typeof KINDS)[number][0];

function withComponent(path: PointPath, component: string, kind: Kind, value: number): PointPath {
  const without = (own: Kind): PointPath[Kind] => Object.fromEntries(Object.entries(path[own] ?? {}).filter(([name]) => name !== component)); // prettier-ignore
  const rest = { ...path, stress: without('stress'), strain: without('strain'), confinement: without('confinement') };
  return { ...rest, [kind]: { ...rest[kind], [component]: value } };
}

function CustomPath(): ReactNode {
  const { custom, continuum } = useLaboratory();
  const components = continuum === 'solid' ? ['xx', 'yy', 'zz', 'xy', 'xz', 'yz'] : ['xx', 'yy', 'xy'];
  const setTurns = (text: string): void => {
    const turns = text.replaceAll('−', '-').split(/[\s;,]+/).filter(Boolean).map(Number); // prettier-ignore
    if (turns.every((turn) => Math.abs(turn) <= 1e6))
      useLaboratory.setState({ custom: { ...custom, turns: turns.length ? turns : undefined } });
  };
  return (
    <div className="lab-controls">
      {components.map((component) => {
        const kind = KINDS.find(([own]) => custom[own]?.[component] !== undefined)?.[0] ?? 'stress';
        const value = custom[kind]?.[component] ?? 0;
        const set = (to: Kind, next: unknown): void => {
          if (typeof next === 'number') useLaboratory.setState({ custom: withComponent(custom, component, to, next) });
        };
        return (
          <span key={component}>
            {component}
            <Select
              label={`Control of ${component}`}
              value={kind}
              options={KINDS}
              onChange={(to) => set(to as Kind, value)}
            />
            <NumberInput label={`Value of ${component}`} value={value} onChange={(next) => set(kind, next ?? 0)} />
          </span>
        );
      })}
      <span title="Strains to go to in turn, as multiples of the one at which the stiffness has fallen by a tenth.">
        Turns
        <TextInput label="Turns" value={custom.turns?.join(' ') ?? ''} placeholder="none" onChange={setTurns} />
      </span>
      <p className="help">Stress ratios apply only while no strain is driven. A strain ratio of 0 holds that strain.</p>
    </div>
  );
}

export function PathControls(): ReactNode {
  const { path, continuum, width } = useLaboratory();
  const { units } = useModel();
  return (
    <>
      <div className="lab-controls">
        <span>
          Path
          <Select
            label="Path"
            value={path}
            options={PATHS}
            onChange={(to) => useLaboratory.setState({ path: to as typeof path })}
          />
        </span>
        <Select
          label="State"
          value={continuum}
          options={CONTINUA}
          onChange={(to) => useLaboratory.setState({ continuum: to as Continuum })}
        />
        <span title="The width that a crack is smeared over.">
          Element size
          <NumberInput
            label="Width of the element"
            value={width}
            onChange={(to) => typeof to === 'number' && to > 0 && useLaboratory.setState({ width: to })}
          />
          {unitLabel('length', units)}
        </span>
      </div>
      {path === 'custom' && <CustomPath />}
    </>
  );
}
