import { Grid2x2, Shuffle } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Point } from '../../model/geometry';
import { refuseEdit } from '../editor/drawing/parts';
import { meshOfModel, pointOf } from '../editor/hand-mesh/cells';
import { scatterNodes } from '../editor/hand-mesh/cloud';
import { assignCells, moveNodes } from '../editor/hand-mesh/edits';
import { subdivide } from '../editor/hand-mesh/subdivide';
import { usualSection } from '../editor/usual';
import { selectAll, useSelection } from '../editor/selection';
import { useModel } from '../store/document';
import { attempt } from '../store/edits';
import { ActionButton } from './ActionButton';
import { NumberInput } from './forms/NumberInput';
import { Row } from './forms/Row';
import { Select } from './forms/Select';
import { ToolGrid } from './ToolGrid';

function NodeForm({ node }: { node: number }): ReactNode {
  const at = pointOf(meshOfModel(useModel()), node);
  const move = (k: number, value: unknown): boolean =>
    attempt((model) =>
      typeof value === 'number'
        ? moveNodes(model, new Set([node]), () => at.with(k, value) as Point)
        : refuseEdit('That has to be a number.'),
    );
  return (
    <Row info={{ label: `Node ${node}`, unit: 'length' }}>
      {at.map((value, k) => (
        <NumberInput
          key={k}
          label={`${'xy'[k]} of the node`}
          value={value}
          unit="length"
          onChange={(typed) => move(k, typed)}
        />
      ))}
    </Row>
  );
}

/** Drawing and editing a mesh that the model holds. */
export function HandMeshTools(): ReactNode {
  const model = useModel();
  const { paths } = useSelection();
  const cells = paths.filter(([, part]) => part === 'blocks');
  const node = paths.length === 1 && paths[0][1] === 'nodes' ? Number(paths[0][2]) : undefined;
  const assign = (material: string): void => {
    const groups = model.mesh.blocks?.[Number(cells[0][2])].groups ?? [];
    const own = model.sections.findLast(({ on }) => typeof on === 'string' && groups.includes(on));
    attempt((before) =>
      assignCells(before, cells, material, own?.thickness ?? usualSection(model, '', material).thickness),
    );
    selectAll([]);
  };
  return (
    <>
      <ToolGrid step="mesh">
        <ActionButton
          action={{
            label: cells.length ? 'Subdivide these' : 'Subdivide all',
            icon: Grid2x2,
            perform: () => attempt((before) => subdivide(before, cells)),
          }}
          disabled={!model.mesh.blocks?.length}
          labelled
        />
        <ActionButton
          action={{ label: 'Scatter nodes', icon: Shuffle, perform: () => attempt((before) => scatterNodes(before)) }}
          disabled={!model.mesh.blocks?.length}
          labelled
        />
      </ToolGrid>
      {node !== undefined && model.mesh.nodes?.[node] && <NodeForm node={node} />}
      {cells.length ? (
        <Row info={{ label: `${cells.length} selected` }}>
          <Select
            label="Material of the selected elements"
            value=""
            options={[['', 'Give a material…'], ...Object.keys(model.materials).map((name) => [name, name] as const)]}
            onChange={assign}
          />
        </Row>
      ) : (
        <p className="help">
          {model.mesh.nodes
            ? 'Drag nodes to move them. Select elements, with Shift or a box, to subdivide them or give them a material.'
            : 'Draw a region to have it meshed, or draw the mesh itself.'}
        </p>
      )}
    </>
  );
}
