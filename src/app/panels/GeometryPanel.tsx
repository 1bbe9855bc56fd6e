import { LayoutTemplate } from 'lucide-react';
import type { ReactNode } from 'react';
import type { z } from 'zod';
import { changeSpace } from '../../model/change-space';
import { convertWithLesson } from '../../model/lesson/convert-lesson';
import { regionArea } from '../../model/loops';
import { settingsSchema } from '../../model/model';
import { unitLabel } from '../../model/units';
import { formatNumber } from '../../model/wording';
import { partNames } from '../editor/drawing/parts';
import { currentModel, edit, setModel, useDocument, useModel } from '../store/document';
import { renamePart } from '../store/edits';
import { tell } from '../store/workspace';
import { fitModel } from '../viewport/camera';
import { ExtrusionForm } from './ExtrusionForm';
import { NameRow } from './forms/NameRow';
import { SchemaForm } from './forms/SchemaForm';
import { ItemList } from './ItemList';
import { ItemRow } from './ItemRow';
import { LoopTable } from './LoopTable';
import { openTemplates } from './Templates';
import { ToolGrid } from './ToolGrid';

function changeSettings({ title, units, space }: z.output<typeof settingsSchema>): void {
  const before = currentModel();
  if (units !== before.units) {
    setModel(convertWithLesson(before, units));
    return tell(`Every number is converted.${before.lesson ? " The lesson's text is as it was." : ''}`);
  }
  edit((model) => Object.assign(model, changeSpace(before, space), { title, space }));
}

// By undo too, the drawing is somewhere else in other units.
useDocument.subscribe(({ model }, before) => model.units !== before.model.units && fitModel(model));

function Drawing(): ReactNode {
  const { units, geometry } = useModel();
  const nameRow = (name: string): ReactNode => (
    <NameRow
      name={name}
      taken={partNames(geometry)}
      onRename={(to) => setModel(renamePart(currentModel(), name, to))}
    />
  );
  return (
    <>
      {geometry.regions.length > 0 && <ToolGrid step="geometry" />}
      <ItemList title="Regions" adders={{ Polygon: 'polygon', Rectangle: 'rectangle' }}>
        {geometry.regions.map((region, r) => {
          const path = ['geometry', 'regions', r];
          return (
            <ItemRow
              key={r}
              path={path}
              title={region.name}
              detail={`${formatNumber(regionArea(region), 6)} ${unitLabel('length', units)}²`}
            >
              {nameRow(region.name)}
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
      {geometry.cracks.length > 0 && (
        <ItemList title="Initial cracks" adders={{ Crack: 'crack' }}>
          {geometry.cracks.map(({ name, path }, c) => (
            <ItemRow key={c} path={['geometry', 'cracks', c]} title={name}>
              {nameRow(name)}
              <LoopTable path={['geometry', 'cracks', c, 'path']} loop={path} isOpen />
            </ItemRow>
          ))}
        </ItemList>
      )}
      {!geometry.regions.length && (
        <>
          <p className="help">Draw the outline, paste its x and y from a spreadsheet, or take a standard test.</p>
          <button className="plain" onClick={openTemplates}>
            <LayoutTemplate size={16} />
            Start from a template
          </button>
        </>
      )}
    </>
  );
}

export function GeometryPanel(): ReactNode {
  const { title, units, space, mesh } = useModel();
  return (
    <>
      <SchemaForm schema={settingsSchema} value={{ title, units, space }} onCommit={changeSettings} />
      <ExtrusionForm />
      {mesh.nodes ? (
        <p className="help">The shape is that of the model's own mesh. Edit it under Mesh.</p>
      ) : (
        <Drawing />
      )}
    </>
  );
}
