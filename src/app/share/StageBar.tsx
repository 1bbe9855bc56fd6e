import { ExternalLink, Minimize } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { ACTIONS } from '../actions';
import { GalleryButton } from '../gallery/Gallery';
import { ActionButton } from '../panels/ActionButton';
import { useModel } from '../store/document';
import { activeRun, shownStep, showStep, useRuns } from '../store/runs';
import { warn } from '../store/workspace';
import { makeLink } from './link';
import { stopPresenting, useMode } from './mode';

/** The keys of a presenter's remote control among them. */
const STRIDES: Record<string, number | undefined> = { ArrowLeft: -1, ArrowRight: 1, PageUp: -5, PageDown: 5, Home: -Infinity, End: Infinity }; // prettier-ignore

/** No key reaches the editor, which is out of sight. */
function onKey(event: KeyboardEvent): void {
  const state = useRuns.getState();
  const last = (activeRun(state)?.steps.length ?? 0) - 1;
  const stride = STRIDES[event.key];
  if (!(event.ctrlKey || event.metaKey)) event.stopPropagation();
  if ((event.target as HTMLElement).closest('input, select, dialog')) return;
  if (event.key === 'Escape') stopPresenting();
  if (!stride || last < 0) return;
  event.preventDefault();
  showStep(Math.min(last, Math.max(0, shownStep(state) + stride)));
}

async function openInFull(): Promise<void> {
  const reply = await makeLink();
  if ('problem' in reply) warn(reply.problem);
  else window.open(reply.value, '_blank', 'noopener');
}

/** In place of the top bar, while presenting or embedded. */
export function StageBar(): ReactNode {
  const { title } = useModel();
  const { mode } = useMode();
  const solving = useRuns((state) => state.solving);
  useEffect(() => {
    document.addEventListener('keydown', onKey);
    return () => document.removeEventListener('keydown', onKey);
  }, []);
  return (
    <header>
      <h1 className="spacer">
        <img src="./icon.svg" alt="" width={22} height={22} />
        {title}
      </h1>
      {mode === 'present' && <GalleryButton />}
      <ActionButton action={ACTIONS.theme} />
      {mode === 'present' ? (
        <ActionButton
          action={{ label: 'Stop presenting', icon: Minimize, keys: ['Escape'], perform: stopPresenting }}
        />
      ) : (
        <ActionButton action={{ label: 'Open in Fissura', icon: ExternalLink, perform: () => void openInFull() }} />
      )}
      <ActionButton action={ACTIONS.stop} labelled className="plain" disabled={!solving} />
      <ActionButton action={ACTIONS.solve} labelled className="primary" disabled={solving} />
    </header>
  );
}
