import type { ReactNode } from 'react';
import { loadSchema, supportSchema, type Support } from '../../model/conditions';
import { monitorSchema } from '../../model/monitor';
import { describePlace } from '../../model/place';
import { edit, useModel } from '../store/document';
import { ModelForm } from './forms/ModelForm';
import { Segmented } from './forms/Segmented';
import { ItemList } from './ItemList';
import { ItemRow } from './ItemRow';

const KINDS = { fixed: 'Fixed', y: 'Holds y', x: 'Holds x', symmetry: 'Symmetry' };
const HOLDS: Record<keyof typeof KINDS, Partial<Support>> = {
  fixed: { ux: 0, uy: 0 },
  y: { uy: 0 },
  x: { ux: 0 },
  symmetry: { symmetry: true },
};

const kindOf = ({ ux, uy, symmetry }: Support): keyof typeof KINDS =>
  symmetry ? 'symmetry' : ux === undefined ? 'y' : uy === undefined ? 'x' : 'fixed';

export function ConditionsPanel(): ReactNode {
  const { supports, loads, monitors } = useModel();
  return (
    <>
      <ItemList title="Supports" adders={{ Support: 'support' }}>
        {supports.map((support, i) => {
          const { name, on, symmetry } = support;
          return (
            <ItemRow
              key={i}
              path={['supports', i]}
              title={name ?? KINDS[kindOf(support)]}
              detail={describePlace(on)}
              colour="var(--support)"
            >
              <Segmented
                label="Kind of support"
                value={kindOf(support)}
                options={KINDS}
                onChange={(kind) => edit((model) => (model.supports[i] = { name, on, ...HOLDS[kind] }))}
              />
              <ModelForm
                schema={supportSchema}
                path={['supports', i]}
                omit={symmetry ? ['symmetry', 'ux', 'uy'] : ['symmetry']}
              />
            </ItemRow>
          );
        })}
      </ItemList>
      <ItemList title="Loads" adders={{ Load: 'load' }}>
        {loads.map(({ name, on }, i) => (
          <ItemRow key={i} path={['loads', i]} title={name ?? 'Load'} detail={describePlace(on)} colour="var(--load)">
            <ModelForm schema={loadSchema} path={['loads', i]} />
          </ItemRow>
        ))}
      </ItemList>
      <ItemList title="Monitors" adders={{ Monitor: 'monitor' }}>
        {monitors.map(({ name, quantity, on }, i) => (
          <ItemRow
            key={i}
            path={['monitors', i]}
            title={name}
            detail={`${quantity} at ${describePlace(on)}`}
            colour="var(--monitor)"
          >
            <ModelForm schema={monitorSchema} path={['monitors', i]} />
          </ItemRow>
        ))}
      </ItemList>
    </>
  );
}
