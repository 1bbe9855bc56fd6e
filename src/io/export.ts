import { toEmbedded } from '../core/mesh/embed';
import type { Mesh } from '../core/mesh/mesh';
import type { NodalModel } from '../core/results/nodal-model';
import type { Model } from '../model/model';
import { serialiseModel } from '../model/serialise';
import { writeAbaqus } from './abaqus/write';
import { writeGmsh } from './gmsh/write';

export const EXPORT_FORMATS = ['msh', 'inp', 'json'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

export interface Exported {
  readonly text: string;
  /** What the format has no place for. */
  readonly notes: readonly string[];
}

/** The ways of putting a model on its mesh, which belong to the methods. */
export interface Resolvers {
  meshWithPlaces(model: Model): { mesh: Mesh };
  nodalModel(model: Model): NodalModel;
}

export function exportModel(model: Model, format: ExportFormat, resolve: Resolvers): Exported {
  if (format === 'inp') return writeAbaqus(resolve.nodalModel(model));
  const text = format === 'msh' ? writeGmsh(toEmbedded(resolve.meshWithPlaces(model).mesh)) : serialiseModel(model);
  return { text, notes: [] };
}
