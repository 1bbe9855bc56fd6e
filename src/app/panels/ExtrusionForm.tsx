import type { ReactNode } from 'react';
import { extrusionSchema } from '../../model/geometry';
import { spaceOf } from '../../model/spaces';
import { edit, useModel } from '../store/document';
import { SchemaForm } from './forms/SchemaForm';

/** The depth of a solid that is made from a drawing. */
export function ExtrusionForm(): ReactNode {
  const model = useModel();
  if (spaceOf(model).dimension !== 3 || spaceOf(model).kind === 'frame' || model.mesh.nodes) return null;
  return (
    <SchemaForm
      schema={extrusionSchema}
      value={model.geometry.extrude ?? {}}
      onCommit={(extrude) => edit(({ geometry }) => (geometry.extrude = extrude))}
    />
  );
}
