import { useLayoutEffect, type ReactNode } from 'react';
import { bendsAlongZ, spaceOf } from '../../../model/spaces';
import { useModel } from '../../store/document';
import { FrameModel } from '../../structures/FrameModel';
import { FrameResult } from '../../structures/FrameResult';
import type { ResultView } from '../result-view';
import { ResultOverlay } from '../ResultOverlay';
import { useOrbit } from './orbit';
import { SolidModel } from './SolidModel';
import { SolidResult } from './SolidResult';

/** A result in three dimensions, or without one, the model. */
export function SolidStage({ view }: { view: ResultView | undefined }): ReactNode {
  const model = useModel();
  const upright = bendsAlongZ(view?.run.model ?? model) ? 'z' : 'y';
  useLayoutEffect(() => useOrbit.setState({ upright }), [upright]);
  if (!view) return spaceOf(model).kind === 'frame' ? <FrameModel model={model} /> : <SolidModel model={model} />;
  const Result = view.display.across ? FrameResult : SolidResult;
  return (
    <Result view={view}>
      <ResultOverlay view={view} spatial />
    </Result>
  );
}
