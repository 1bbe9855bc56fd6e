import type { ReactNode } from 'react';
import { unitLabel } from '../../model/units';
import { formatNumber, formatPoint } from '../../model/wording';
import { useGesture } from '../editor/gesture';
import { usePicking } from '../editor/picking';
import { Segmented } from '../panels/forms/Segmented';
import { useModel } from '../store/document';
import { gridSpacing, useCamera } from './camera';

/** What the tool wants next, and where the pointer is. */
export function EditorOverlay(): ReactNode {
  const { tool, hover } = useGesture();
  const { onEdge } = usePicking();
  const spacing = useCamera(gridSpacing);
  const unit = unitLabel('length', useModel().units);
  return (
    <>
      {['support', 'load'].includes(tool.id) && (
        <div className="tool-options">
          <Segmented
            label="A click on an edge takes"
            value={onEdge}
            options={{ edge: 'Whole edge', point: 'Point' }}
            onChange={(value) => usePicking.setState({ onEdge: value })}
          />
        </div>
      )}
      <div className="readout">
        <span>{tool.hint}</span>
        <span className="numbers">
          {hover && `${formatPoint(hover.snapped)} · `}grid {formatNumber(spacing)} {unit}
        </span>
      </div>
    </>
  );
}
