import type { ReactNode } from 'react';
import { ACTIONS } from '../actions';
import { ExportMenu } from '../exchange/ExportMenu';
import { GalleryButton } from '../gallery/Gallery';
import { ShareMenu } from '../share/ShareMenu';
import { useDocument } from '../store/document';
import { useMeshState } from '../store/mesh';
import { useRuns } from '../store/runs';
import { ActionButton } from './ActionButton';
import { RecentModels } from './RecentModels';

export function TopBar(): ReactNode {
  const { model, past, future } = useDocument();
  const solving = useRuns((state) => state.solving);
  const meshing = useMeshState((state) => state.busy);
  return (
    <header>
      <h1>
        <img src="./icon.svg" alt="" width={22} height={22} />
        Fissura
      </h1>
      <ActionButton action={ACTIONS.newModel} labelled />
      <ActionButton action={ACTIONS.templates} labelled />
      <ActionButton action={ACTIONS.open} labelled />
      <RecentModels />
      <ActionButton action={ACTIONS.save} labelled />
      <ExportMenu />
      <ShareMenu />
      <GalleryButton />
      <ActionButton action={ACTIONS.laboratory} labelled />
      <span className="group-start">
        <ActionButton action={ACTIONS.undo} disabled={!past.length} />
        <ActionButton action={ACTIONS.redo} disabled={!future.length} />
      </span>
      <span className="title" title={model.title}>
        {model.title}
      </span>
      <ActionButton action={ACTIONS.shortcuts} />
      <ActionButton action={ACTIONS.theme} />
      <ActionButton action={ACTIONS.stop} labelled className="plain" disabled={!solving && !meshing} />
      <ActionButton action={ACTIONS.solve} labelled className="primary" disabled={solving} />
    </header>
  );
}
