import type { ReactNode } from 'react';
import { loadSchema, supportSchema } from '../../model/conditions';
import { monitorSchema } from '../../model/monitor';
import { describePlace } from '../../model/place';
import { spaceOf } from '../../model/spaces';
import { edit, useModel } from '../store/document';
import { ModelForm } from './forms/ModelForm';
import { Segmented } from './forms/Segmented';
import { ItemList } from './ItemList';
import { ItemRow } from './ItemRow';
import { PlaceActions } from './PlaceActions';
import { kindOf, SUPPORT_KEYS, supportKinds } from './support-kinds';
import { TieList } from './TieList';

function SupportRow({ index }: { index: number }): ReactNode {
  const model = useModel();
  const support = model.supports[index];
  const { name, on } = support;
  const [kinds, path] = [supportKinds(model, support), ['supports', index]];
  const kind = kinds[kindOf(model, support)] ?? kinds.fixed;
  return (
    <ItemRow path={path} title={name ?? kind.label} detail={describePlace(on)} colour="var(--support)">
      <div className="kinds">
        <Segmented
          label="Kind of support"
          value={kindOf(model, support)}
          options={Object.fromEntries(Object.entries(kinds).map(([id, { label }]) => [id, label]))}
          onChange={(id) =>
            edit((draft) => (draft.supports[index] = { ...(name && { name }), on, ...kinds[id].values }))
          }
        />
      </div>
      <ModelForm schema={supportSchema} path={path} omit={SUPPORT_KEYS.filter((key) => !kind.keys.includes(key))} />
      <PlaceActions path={[...path, 'on']} place={on} />
    </ItemRow>
  );
}

export function ConditionsPanel(): ReactNode {
  const model = useModel();
  const { supports, loads, monitors } = model;
  return (
    <>
      <ItemList title="Supports" adders={{ Support: 'support' }}>
        {supports.map((_, i) => (
          <SupportRow key={i} index={i} />
        ))}
      </ItemList>
      {(spaceOf(model).kind === 'continuum' || !!model.ties?.length) && <TieList />}
      <ItemList title="Loads" adders={{ Load: 'load' }}>
        {loads.map(({ name, on }, i) => (
          <ItemRow key={i} path={['loads', i]} title={name ?? 'Load'} detail={describePlace(on)} colour="var(--load)">
            <ModelForm schema={loadSchema} path={['loads', i]} />
            <PlaceActions path={['loads', i, 'on']} place={on} />
          </ItemRow>
        ))}
      </ItemList>
      <ItemList title="Monitors" adders={{ Monitor: 'monitor', Gauge: 'gauge' }}>
        {monitors.map(({ name, quantity, on, minus }, i) => (
          <ItemRow
            key={i}
            path={['monitors', i]}
            title={name}
            detail={`${quantity} at ${describePlace(on)}`}
            colour="var(--monitor)"
          >
            <ModelForm schema={monitorSchema} path={['monitors', i]} />
            <PlaceActions path={['monitors', i, 'on']} place={on} />
            {minus && <PlaceActions path={['monitors', i, 'minus']} place={minus} label="Pick another second place" />}
          </ItemRow>
        ))}
      </ItemList>
    </>
  );
}
