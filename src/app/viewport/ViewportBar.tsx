import type { ReactNode } from 'react';
import { spaceOf } from '../../model/spaces';
import { ACTIONS } from '../actions';
import { chooseTool, useGesture } from '../editor/gesture';
import { toolsFor } from '../editor/tools';
import { ActionButton } from '../panels/ActionButton';
import { Segmented } from '../panels/forms/Segmented';
import { useContours } from '../store/contours';
import { useModel } from '../store/document';
import { useActiveRun } from '../store/runs';
import { useWorkspace } from '../store/workspace';
import type { ResultView } from './result-view';
import { ResultTools } from './ResultTools';
import { DimensionSwitch } from './solid/SolidTools';

function DrawingTools(): ReactNode {
  const chosen = useGesture((gesture) => gesture.tool);
  const model = useModel();
  const isFrame = spaceOf(model).kind === 'frame';
  return toolsFor(model)
    .filter(({ id, offered }) => !offered || (isFrame && id === 'line'))
    .map(({ id, label, icon, key, step }, i, all) => (
      <span key={id} className={step !== all[i - 1]?.step ? 'group-start' : undefined}>
        <ActionButton action={{ label, icon, keys: [key], perform: () => chooseTool(id) }} pressed={chosen.id === id} />
      </span>
    ));
}

export function ViewportBar({ view }: { view: ResultView | undefined }): ReactNode {
  const hasRun = useActiveRun() !== undefined;
  const isLagging = useContours((state) => state.isSlow);
  return (
    <div className="viewport-bar" role="toolbar" aria-label="Viewport">
      <Segmented
        label="Show"
        value={view ? 'results' : 'model'}
        options={{ model: 'Model', results: 'Results' }}
        disabled={hasRun ? [] : ['results']}
        onChange={(showing) => useWorkspace.setState({ showing })}
      />
      {view ? <ResultTools view={view} /> : <DrawingTools />}
      <span className="spacer" />
      {view && isLagging && <span className="help">Computing contours…</span>}
      <DimensionSwitch view={view} />
      <ActionButton action={ACTIONS.fit} />
    </div>
  );
}
