import type { Model } from '../model/model';
import { parseModel } from '../model/parse';
import { unexpected, type Path } from '../model/problem';
import { chooseTool, useGesture } from './editor/gesture';
import type { Pointer } from './editor/tool';
import { openModel } from './files';
import {
  adoptSlot,
  autosave,
  hasUnkeptWork,
  readAutosave,
  recentModels,
  slotOf,
  type Autosave,
  type Slot,
} from './store/autosave';
import { cancelDrag, originOf, restoreModels, useDocument } from './store/document';
import { tell, useWorkspace, warn, type StepId } from './store/workspace';
import { useCamera, type Camera } from './viewport/camera';

/** What a tab was doing when it was left, which a reload takes up. */
interface Session {
  readonly version: 1;
  readonly address: string;
  readonly slot?: Slot;
  /** The last is the present one. There are none if even that is too large to note. */
  readonly models: readonly unknown[];
  readonly future: readonly unknown[];
  readonly step?: StepId;
  readonly selection: Path;
  readonly tool: string;
  readonly pointers: readonly Pointer[];
  readonly camera: Pick<Camera, 'centre' | 'scale' | 'fitted'>;
}

const KEY = 'fissura.session';
const MOST_UNDOS = 50;

/** A database write may not outlive the page, but this does. */
function noteSession(): void {
  const { model, past, future } = useDocument.getState();
  const { step, selection } = useWorkspace.getState();
  const { tool, pointers } = useGesture.getState();
  const { centre, scale, fitted } = useCamera.getState();
  const own = (models: readonly Model[]): Model[] => models.filter((other) => originOf(other) === originOf(model));
  const rest = {
    address: location.href,
    slot: slotOf(model),
    step,
    selection,
    tool: tool.id,
    pointers,
    camera: { centre, scale, fitted },
  };
  const tries = [
    { models: [...own(past).slice(-MOST_UNDOS), model], future: own(future).slice(0, MOST_UNDOS) },
    { models: [model] },
    {},
  ];
  for (const history of tries.slice((model.mesh.nodes?.length ?? 0) > 2000 ? 1 : 0)) {
    try {
      return sessionStorage.setItem(
        KEY,
        JSON.stringify({ version: 1, models: [], future: [], ...rest, ...history } satisfies Session),
      );
    } catch {
      // It is too large, or storage is barred.
    }
  }
}

/** Leaving a field commits what was typed in it. */
function settle(): void {
  if (document.activeElement instanceof HTMLInputElement) document.activeElement.blur();
  cancelDrag();
}

export function openRecent(entry: Autosave): boolean {
  try {
    openModel(readAutosave(entry));
    return true;
  } catch (error) {
    warn(unexpected(error));
    return false;
  }
}

async function resumeTab(): Promise<boolean> {
  const session = JSON.parse(sessionStorage.getItem(KEY) ?? 'null') as Session | null;
  if (session?.version !== 1 || session.address !== location.href) return false;
  const [models, future] = [session.models, session.future].map((list) => list.map(parseModel));
  const { slot, step, selection, tool, pointers, camera } = session;
  if (!models.length) {
    const kept = (await recentModels()).find(({ id }) => id === slot?.id);
    return kept !== undefined && openRecent(kept);
  }
  const model = models[models.length - 1];
  if (!slot && models.length + future.length === 1 && !pointers.length && location.search + location.hash) return false;
  openModel(model);
  restoreModels(models, future);
  if (slot) adoptSlot(model, slot);
  // The last edit may have come too late for the database.
  if (slot || models.length > 1) void autosave(model);
  chooseTool(tool === 'relocate' ? 'select' : tool);
  useGesture.setState({ pointers });
  useWorkspace.setState({ step, selection });
  if (!camera.fitted) useCamera.setState({ ...camera, fitted: undefined });
  return true;
}

/**
 * Takes up what this tab was doing before a reload, or else, if the address asks for nothing, the model that was last
 * edited. Returns whether there was any.
 */
export async function resumeWork(): Promise<boolean> {
  window.addEventListener('pagehide', () => [settle(), noteSession()]);
  window.addEventListener('beforeunload', (event) => hasUnkeptWork() && event.preventDefault());
  document.addEventListener('visibilitychange', () => document.hidden && noteSession());
  if (await resumeTab().catch(() => false)) return true;
  const [latest] = location.search + location.hash ? [] : await recentModels();
  if (!latest || !openRecent(latest)) return false;
  useDocument.setState({ past: [] });
  tell(`Reopened "${latest.title}", as you left it.`);
  return true;
}
