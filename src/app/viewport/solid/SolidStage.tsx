import type { ReactNode } from 'react';
import { useModel } from '../../store/document';
import type { ResultView } from '../result-view';
import { ResultOverlay } from '../ResultOverlay';
import { SolidModel } from './SolidModel';
import { SolidResult } from './SolidResult';

/** A result in three dimensions, or without one, the model. */
export function SolidStage({ view }: { view: ResultView | undefined }): ReactNode {
  const model = useModel();
  if (!view) return <SolidModel model={model} />;
  return (
    <SolidResult view={view}>
      <ResultOverlay view={view} spatial />
    </SolidResult>
  );
}
