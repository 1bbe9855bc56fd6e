import { LayoutTemplate } from 'lucide-react';
import type { ReactNode } from 'react';
import type { z } from 'zod';
import { changeSpace } from '../../model/change-space';
import { convertWithLesson } from '../../model/lesson/convert-lesson';
import { lineLength, linesOf } from '../../model/lines';
import { hasDrawing, regionArea } from '../../model/loops';
import { settingsSchema } from '../../model/model';
import { spaceOf } from '../../model/spaces';
import { unitLabel } from '../../model/units';
import { formatNumber } from '../../model/wording';
import { linePath } from '../editor/drawing/lines';
import { partNames } from '../editor/drawing/parts';
import { currentModel, edit, setModel, useDocument, useModel } from '../store/document';
import { renamePart } from '../store/renaming';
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
  if (currentModel().supports.length < before.supports.length)
    tell('Supports that hold nothing in this space are removed. Undo brings them back.');
}

// By undo too, the drawing is somewhere else in other units.
useDocument.subscribe(({ model }, before) => model.units !== before.model.units && fitModel(model));

const nameRow = (name: string): ReactNode => (
  <NameRow
    name={name}
    taken={partNames(currentModel().geometry)}
    onRename={(to) => setModel(renamePart(currentModel(), name, to))}
  />
);

/** The members of a frame, or the bars in a body. */
function Lines(): ReactNode {
  const model = useModel();
  const { kind, dimension } = spaceOf(model);
  const lines = linesOf(model.geometry);
  if (kind !== 'frame' && !lines.length) return null;
  return (
    <>
      <ItemList title={kind === 'frame' ? 'Lines' : 'Reinforcing bars'} adders={{ Line: 'line' }}>
        {lines.map((line, l) => (
          <ItemRow
            key={l}
            path={linePath(l)}
            title={line.name}
            detail={`${formatNumber(lineLength(line), 6)} ${unitLabel('length', model.units)}`}
          >
            {nameRow(line.name)}
            <LoopTable path={[...linePath(l), 'path']} loop={line.path} isOpen isSpatial={dimension === 3} />
          </ItemRow>
        ))}
      </ItemList>
      {!lines.length && (
        <p className="help">Draw the members. Lines are joined wherever a vertex of one lies on another.</p>
      )}
    </>
  );
}

function Drawing(): ReactNode {
  const { units, geometry } = useModel();
  return (
    <>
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
  const { title, units, space, mesh, geometry } = useModel();
  const hasRegions = spaceOf({ space }).kind !== 'frame' || geometry.regions.length > 0;
  return (
    <>
      <SchemaForm schema={settingsSchema} value={{ title, units, space }} onCommit={changeSettings} />
      <ExtrusionForm />
      {mesh.nodes ? (
        <p className="help">The shape is that of the model's own mesh. Edit it under Mesh.</p>
      ) : (
        <>
          {hasDrawing(geometry) && <ToolGrid step="geometry" />}
          {hasRegions && <Drawing />}
        </>
      )}
      <Lines />
    </>
  );
}
