import { Grid3x3 } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatNumber } from '../../model/wording';
import { ACTIONS } from '../actions';
import { chooseTool, useGesture } from '../editor/gesture';
import { TOOLS } from '../editor/tools';
import { ActionButton } from '../panels/ActionButton';
import { NumberInput } from '../panels/forms/NumberInput';
import { Segmented } from '../panels/forms/Segmented';
import { useActiveRun } from '../store/runs';
import { useWorkspace } from '../store/workspace';
import { quantitiesOf } from './quantities';
import { useResultSettings, type ResultView } from './result-view';

function DrawingTools(): ReactNode {
  const chosen = useGesture((gesture) => gesture.tool);
  return TOOLS.map(({ id, label, icon, key, step }, i) => (
    <span key={id} className={step !== TOOLS[i - 1]?.step ? 'group-start' : undefined}>
      <ActionButton action={{ label, icon, keys: [key], perform: () => chooseTool(id) }} pressed={chosen.id === id} />
    </span>
  ));
}

function ResultTools({ view }: { view: ResultView }): ReactNode {
  const { magnification, showsMesh } = useResultSettings();
  const set = useResultSettings.setState;
  return (
    <>
      <select aria-label="Field" value={view.quantity.id} onChange={(event) => set({ quantityId: event.target.value })}>
        {view.run.header.fields.flatMap(quantitiesOf).map(({ id, label }) => (
          <option key={id} value={id}>
            {label}
          </option>
        ))}
      </select>
      <label className="inline">
        Deformation ×
        <NumberInput
          label="Deformation scale"
          value={magnification}
          placeholder={formatNumber(view.magnification)}
          onChange={(value) => set({ magnification: typeof value === 'number' ? value : undefined })}
        />
      </label>
      <ActionButton
        action={{ label: 'Show the mesh', icon: Grid3x3, perform: () => set({ showsMesh: !showsMesh }) }}
        pressed={showsMesh}
      />
    </>
  );
}

export function ViewportBar({ view }: { view: ResultView | undefined }): ReactNode {
  const hasRun = useActiveRun() !== undefined;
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
      <ActionButton action={ACTIONS.fit} />
    </div>
  );
}
