import { useMemo, type ReactNode } from 'react';
import { z } from 'zod';
import type { DisplayMesh } from '../../core/results/frame';
import { fourSides } from '../../model/four-sided';
import { mappingSchema, meshingSchema, refinementSchema } from '../../model/mesh';
import { parameter } from '../../model/parameter';
import { describePlace, placeSchema } from '../../model/place';
import { spaceOf } from '../../model/spaces';
import { formatCount, formatNumber } from '../../model/wording';
import { hasNodeFunctions } from '../meshfree/store';
import { currentModel, edit, useModel } from '../store/document';
import { makeEditable, makeMesh, useMesh, useMeshState } from '../store/mesh';
import { select, warn } from '../store/workspace';
import { gradeOf, QUALITY_GRADES, sharpestAngles } from '../viewport/mesh-quality';
import { ModelForm } from './forms/ModelForm';
import { SchemaForm } from './forms/SchemaForm';
import { HandMeshTools } from './HandMeshTools';
import { ItemList } from './ItemList';
import { ItemRow } from './ItemRow';
import { PlaceActions } from './PlaceActions';
import { ToolGrid } from './ToolGrid';

const MESHFREE_TOOLS = ['shape-function', 'element-zone'];

function Quality({ mesh }: { mesh: DisplayMesh }): ReactNode {
  const isShown = useMeshState((state) => state.showsQuality);
  const [sharpest, counts] = useMemo(() => {
    const angles = sharpestAngles(mesh);
    const grades = angles.map(gradeOf);
    return [
      angles.reduce((a, b) => Math.min(a, b), 90),
      QUALITY_GRADES.map((_, g) => grades.filter((own) => own === g).length),
    ];
  }, [mesh]);
  return (
    <>
      <label className="inline">
        <input type="checkbox" checked={isShown} onChange={() => useMeshState.setState({ showsQuality: !isShown })} />
        Quality map <small>sharpest angle {formatNumber(sharpest, 3)}°</small>
      </label>
      {isShown && (
        <ul className="grades" aria-label="Elements by their sharpest angle">
          {QUALITY_GRADES.map(({ colour, label }, g) => (
            <li key={label}>
              <span className="swatch" style={{ background: colour }} />
              {label}: {formatCount(counts[g])}
            </li>
          ))}
        </ul>
      )}
    </>
  );
}

/** In the form, a box is a place like any other. */
const zoneSchema = z.strictObject({ on: parameter(placeSchema, { label: 'On' }), size: refinementSchema.shape.size });

function mapNextRegions(): void {
  const { geometry, mesh } = currentModel();
  const { mapped = [] } = mesh;
  const regions = geometry.regions.filter((own) => fourSides(own) && !mapped.some(({ region }) => region === own.name));
  if (!regions.length)
    return warn({
      path: [],
      message: 'A grid needs a region with four corners and no holes. Split (X) the drawing into such regions.',
    });
  edit((model) => {
    model.mesh.mapped = [...mapped, ...regions.map(({ name }) => ({ region: name }))];
    model.mesh.element ??= spaceOf(model).dimension === 3 ? 'hex8' : 'quad4';
  });
  select(['mesh', 'mapped', mapped.length]);
}

function MeshSettings(): ReactNode {
  const { refine = [], mapped = [] } = useModel().mesh;
  const change = (i: number, { on, size }: z.output<typeof zoneSchema>): void => {
    const box = typeof on === 'object' && !on.lost && on.box;
    edit((model) => (model.mesh.refine = refine.with(i, refinementSchema.parse(box ? { box, size } : { on, size }))));
  };
  return (
    <>
      <ModelForm schema={meshingSchema} path={['mesh']} omit={['refine', 'mapped']} />
      <ItemList title="Finer in or on" adders={{ Zone: 'refine' }}>
        {refine.map(({ box, on, size }, i) => (
          <ItemRow
            key={i}
            path={['mesh', 'refine', i]}
            title={`size ${formatNumber(size)}`}
            detail={describePlace(on ?? { box })}
          >
            <SchemaForm schema={zoneSchema} value={{ on: on ?? { box }, size }} onCommit={(zone) => change(i, zone)} />
            {on && <PlaceActions path={['mesh', 'refine', i, 'on']} place={on} />}
          </ItemRow>
        ))}
      </ItemList>
      <ItemList title="Mapped grids" adders={{ Grid: mapNextRegions }}>
        {mapped.map(({ region, divisions }, i) => (
          <ItemRow key={i} path={['mesh', 'mapped', i]} title={region} detail={divisions?.join(' × ') ?? 'by size'}>
            <ModelForm schema={mappingSchema} path={['mesh', 'mapped', i]} omit={['region']} />
          </ItemRow>
        ))}
      </ItemList>
    </>
  );
}

export function MeshPanel(): ReactNode {
  const model = useModel();
  const mesh = useMesh();
  const busy = useMeshState((state) => state.busy);
  const [isDrawn, isPlane] = [!model.mesh.nodes && model.geometry.regions.length > 0, spaceOf(model).dimension === 2];
  if (spaceOf(model).kind === 'frame')
    return (
      <>
        <ModelForm schema={meshingSchema} path={['mesh']} omit={['refine', 'mapped']} />
        <p className="numbers">
          {mesh ? `${formatCount(mesh.elements.length)} elements` : busy ? 'Meshing…' : 'No mesh yet.'}
        </p>
        <p className="help">
          An elastic frame at rest is exact on any mesh. Hinges, modes and large displacements need several elements in
          a member.
        </p>
      </>
    );
  return (
    <>
      {isDrawn ? <MeshSettings /> : isPlane && <HandMeshTools />}
      {isDrawn && hasNodeFunctions(model) && <ToolGrid step="mesh" only={MESHFREE_TOOLS} />}
      <p className="numbers">
        {mesh?.boundaryNodes && `${formatCount(mesh.boundaryNodes.length / 3)} boundary nodes. For the contours: `}
        {mesh
          ? `${formatCount(mesh.elements.length)} elements, ${formatCount(mesh.positions.length / 3)} nodes`
          : busy
            ? 'Meshing…'
            : 'No mesh yet.'}
      </p>
      {mesh && isPlane && <Quality mesh={mesh} />}
      {isDrawn && (
        <div className="button-row">
          <button className="plain" onClick={() => void makeMesh(true)}>
            Mesh
          </button>
          {isPlane && (
            <button
              className="plain"
              title="Puts the mesh in the drawing's place, so that its nodes can be added, moved and scattered, and its elements edited."
              onClick={() => void makeEditable()}
            >
              Edit by hand
            </button>
          )}
        </div>
      )}
    </>
  );
}
