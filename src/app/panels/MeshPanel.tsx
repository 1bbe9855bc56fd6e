import type { ReactNode } from 'react';
import { meshingSchema, refinementSchema } from '../../model/mesh';
import { describePlace } from '../../model/place';
import { useModel } from '../store/document';
import { makeMesh, useMesh, useMeshState } from '../store/mesh';
import { ModelForm } from './forms/ModelForm';
import { ItemList } from './ItemList';
import { ItemRow } from './ItemRow';

export function MeshPanel(): ReactNode {
  const { mesh: settings } = useModel();
  const mesh = useMesh();
  const busy = useMeshState((state) => state.busy);
  const counts =
    mesh &&
    `${mesh.elements.length.toLocaleString('en')} elements, ${(mesh.positions.length / 3).toLocaleString('en')} nodes`;
  if (settings.nodes) return <p className="help">Imported{counts && `: ${counts}`}. It is saved with the model.</p>;
  return (
    <>
      <ModelForm schema={meshingSchema} path={['mesh']} omit={['refine']} />
      <ItemList title="Finer in" adders={{ Box: 'refine' }}>
        {settings.refine?.map(({ box, size }, i) => (
          <ItemRow key={i} path={['mesh', 'refine', i]} title={`size ${size}`} detail={describePlace({ box })}>
            <ModelForm schema={refinementSchema} path={['mesh', 'refine', i]} />
          </ItemRow>
        ))}
      </ItemList>
      <div className="button-row">
        <button className="plain" disabled={busy} onClick={() => void makeMesh(true)}>
          Mesh
        </button>
        <small className="numbers">{counts ?? 'Solving makes the mesh too.'}</small>
      </div>
    </>
  );
}
