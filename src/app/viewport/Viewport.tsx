import { useEffect, useRef, type ReactNode } from 'react';
import { useGesture } from '../editor/gesture';
import { ShapeSurface } from '../meshfree/ShapeSurface';
import { SupportLayer } from '../meshfree/SupportLayer';
import { useModel } from '../store/document';
import { useMesh } from '../store/mesh';
import { useActiveRun } from '../store/runs';
import { useWorkspace } from '../store/workspace';
import { resize, useCamera } from './camera';
import { DrawingLayer } from './DrawingLayer';
import { EditorOverlay } from './EditorOverlay';
import { GridLayer } from './GridLayer';
import { MeshLayer } from './MeshLayer';
import { useResultViews, type ResultView } from './result-view';
import { ResultLayer } from './ResultLayer';
import { BesideStage, ResultOverlay } from './ResultOverlay';
import { Scene } from './Scene';
import { useIsSpatial } from './solid/settings';
import { SolidStage } from './solid/SolidStage';
import { SymbolLayer } from './SymbolLayer';
import { ToolLayer } from './ToolLayer';
import { usePointer } from './use-pointer';
import { ViewportBar } from './ViewportBar';

function Surface({ editing, children }: { editing: boolean; children: ReactNode }): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  const { centre, scale } = useCamera();
  const picks = useGesture(({ tool }) => tool.picks) || !editing;
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => resize(contentRect.width, contentRect.height));
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, []);
  return (
    <div
      ref={element}
      className={picks ? 'surface' : 'surface drawing'}
      role="img"
      aria-label="Specimen"
      data-view={[...centre, scale].join(' ')}
      {...usePointer(editing)}
    >
      {children}
    </div>
  );
}

export function Viewport(): ReactNode {
  const model = useModel();
  const mesh = useMesh();
  const run = useActiveRun();
  const showing = useWorkspace((workspace) => workspace.showing);
  const [view, beside]: (ResultView | undefined)[] = useResultViews(showing === 'results' ? run : undefined);
  const isSpatial = useIsSpatial(model, view);
  const isBesideSpatial = useIsSpatial(model, beside);
  return (
    <main className="viewport">
      <ViewportBar view={view} />
      <div className="stages">
        {isSpatial ? (
          <SolidStage view={view} />
        ) : (
          <div className="stage">
            <Surface editing={!view}>
              <Scene>
                {view ? (
                  <ResultLayer view={view} />
                ) : (
                  <>
                    <GridLayer />
                    <DrawingLayer model={model} />
                    {mesh && <MeshLayer mesh={mesh} filled={model.mesh.nodes !== undefined} />}
                    <SupportLayer />
                    <ToolLayer model={model} />
                  </>
                )}
                <SymbolLayer model={view?.run.model ?? model} view={view} />
              </Scene>
            </Surface>
            {view ? <ResultOverlay view={view} /> : <EditorOverlay />}
            {!view && <ShapeSurface />}
          </div>
        )}
        {beside && (isBesideSpatial ? <SolidStage view={beside} /> : <BesideStage view={beside} />)}
      </div>
    </main>
  );
}
