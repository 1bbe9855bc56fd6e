import { create } from 'zustand';
import type { NodeFunction } from '../../core/results/node-function';
import type { Point } from '../../model/geometry';
import { isMeshfree } from '../../model/meshfree';
import type { Model } from '../../model/model';
import { spaceOf } from '../../model/spaces';

export const hasNodeFunctions = (model: Model): boolean =>
  isMeshfree(model) && spaceOf(model).kind === 'continuum' && spaceOf(model).dimension === 2;

interface Looking {
  /** Where the user clicked. The function there is found again whenever the model changes. */
  readonly at: Point | undefined;
  readonly found: { readonly model: Model; readonly shape: NodeFunction } | undefined;
}

export const useLooking = create<Looking>(() => ({ at: undefined, found: undefined }));

export const lookAtNode = (at: Point): void => useLooking.setState({ at });
export const stopLooking = (): void => useLooking.setState({ at: undefined, found: undefined });
