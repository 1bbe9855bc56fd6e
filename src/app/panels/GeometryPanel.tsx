import type { ReactNode } from 'react';
import { changeSpace } from '../../model/change-space';
import { regionArea } from '../../model/loops';
import { settingsSchema } from '../../model/model';
import { unitLabel } from '../../model/units';
import { formatNumber } from '../../model/wording';
import { currentModel, edit, useModel } from '../store/document';
import { followRename } from '../store/edits';
import { ExtrusionForm } from './ExtrusionForm';
import { NameRow } from './forms/NameRow';
import { SchemaForm } from './forms/SchemaForm';
import { ItemList } from './ItemList';
import { ItemRow } from './ItemRow';
import { LoopTable } from './LoopTable';

export function GeometryPanel(): ReactNode {
  const { title, units, space, geometry, mesh } = useModel();
  const names = geometry.regions.map(({ name }) => name);
  const rename = (r: number, to: string): void =>
    edit((model) => {
      model.geometry.regions[r].name = to;
      followRename(model, 'geometry', names[r], to);
    });
  return (
    <>
      <SchemaForm
        schema={settingsSchema}
        value={{ title, units, space }}
        onCommit={(settings) =>
          edit((model) => Object.assign(model, changeSpace(currentModel(), settings.space), settings))
        }
      />
      <ExtrusionForm />
      {mesh.nodes ? (
        <p className="help">The shape comes from an imported mesh.</p>
      ) : (
        <ItemList title="Regions" adders={{ Polygon: 'polygon', Rectangle: 'rectangle' }}>
          {geometry.regions.map((region, r) => {
            const path = ['geometry', 'regions', r];
            return (
              <ItemRow
                key={r}
                path={path}
                title={region.name}
                detail={`${formatNumber(regionArea(region))} ${unitLabel('length', units)}²`}
              >
                <NameRow name={region.name} taken={names} onRename={(to) => rename(r, to)} />
                <LoopTable path={[...path, 'outline']} loop={region.outline} />
                <ItemList title="Holes" adders={{ Hole: 'hole' }}>
                  {region.holes.map((hole, h) => (
                    <ItemRow key={h} path={[...path, 'holes', h]} title={`hole ${h}`}>
                      <LoopTable path={[...path, 'holes', h]} loop={hole} />
                    </ItemRow>
                  ))}
                </ItemList>
              </ItemRow>
            );
          })}
        </ItemList>
      )}
    </>
  );
}
