import { isMeshfree } from '../../model/meshfree';
import type { Model } from '../../model/model';
import { InputError } from '../../model/problem';
import { spaceOf } from '../../model/spaces';
import { nodeCount, nodePosition } from '../mesh/mesh';
import { apart, type Vector } from '../mesh/vectors';
import type { NodeFunction } from '../results/node-function';
import { elementFreeFunction } from './efg/node-function';
import { meshOf } from './meshing';
import { createSpecimen } from './specimen';
import { smoothedFunction } from './spim/node-function';

/** The shape function of the node nearest to a position. */
export function nodeFunctionAt(model: Model, position: Vector): NodeFunction {
  const { kind, dimension } = spaceOf(model);
  if (!isMeshfree(model) || kind !== 'continuum' || dimension !== 2)
    throw new InputError(['method', 'type'], 'shape functions are shown for the meshfree methods, in a plane body.');
  const mesh = meshOf(model);
  const gaps = Array.from({ length: nodeCount(mesh) }, (_, node) => apart(nodePosition(mesh, node), position));
  const node = gaps.reduce((best, gap, other) => (gap < gaps[best] ? other : best), 0);
  return (model.method.type === 'efg' ? elementFreeFunction : smoothedFunction)(createSpecimen(model, mesh), node);
}
