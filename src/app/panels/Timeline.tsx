import { Pause, Play } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { formatNumber } from '../../model/wording';
import { useSwinging } from '../dynamics/swing';
import { activeRun, shownStep, showStep, useRuns } from '../store/runs';
import { useWorkspace } from '../store/workspace';
import { ActionButton } from './ActionButton';

const PLAY_SECONDS = 5;
const SLOWEST_STEPS_A_SECOND = 4;

function captionOf(state: Parameters<typeof shownStep>[0]): string {
  const [run, step] = [activeRun(state), shownStep(state)];
  if (!run) return '';
  const { label, time } = run.steps[step];
  return (
    label ??
    (run.header.kind === 'transient' ? `t = ${formatNumber(time)} s` : `Step ${step} of ${run.steps.length - 1}`)
  );
}

export function Timeline(): ReactNode {
  const step = useRuns(shownStep);
  const last = useRuns((state) => (activeRun(state)?.steps.length ?? 1) - 1);
  const isMode = useRuns((state) => activeRun(state)?.header.kind === 'modes');
  const caption = useRuns(captionOf);
  const [playing, setPlaying] = useState(false);
  useSwinging(playing && isMode);

  useEffect(() => {
    if (!playing || isMode) return;
    const [from, started] = [shownStep(useRuns.getState()), performance.now()];
    const rate = Math.max(SLOWEST_STEPS_A_SECOND, last / PLAY_SECONDS) / 1000;
    let request = requestAnimationFrame(function advance() {
      if (useWorkspace.getState().showing !== 'results') return setPlaying(false);
      const next = from + Math.floor((performance.now() - started) * rate);
      showStep(next < last ? next : undefined);
      if (next < last) request = requestAnimationFrame(advance);
      else setPlaying(false);
    });
    return () => cancelAnimationFrame(request);
  }, [playing, last, isMode]);

  const toggle = (): void => {
    if (!playing) showStep(isMode ? step || 1 : step === last ? 0 : step);
    setPlaying(!playing);
  };
  const seek = (to: number): void => {
    if (!isMode) setPlaying(false);
    showStep(to < last || isMode ? to : undefined);
  };
  return (
    <div className="timeline">
      <ActionButton
        action={{ label: playing ? 'Pause' : 'Play', icon: playing ? Pause : Play, perform: toggle }}
        disabled={!last}
      />
      <input
        type="range"
        aria-label="Step"
        min={0}
        max={last}
        value={step}
        disabled={!last}
        onChange={(event) => seek(event.target.valueAsNumber)}
      />
      <span className="numbers">{last ? caption : 'No steps yet'}</span>
    </div>
  );
}
