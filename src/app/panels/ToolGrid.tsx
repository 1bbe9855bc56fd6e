import type { ReactNode } from 'react';
import { chooseTool, useGesture } from '../editor/gesture';
import { toolsFor } from '../editor/tools';
import { useModel } from '../store/document';
import type { StepId } from '../store/workspace';
import { ActionButton } from './ActionButton';

/** The tools that a step offers in its panel, with their names. */
export function ToolGrid({ step, children }: { step: StepId; children?: ReactNode }): ReactNode {
  const chosen = useGesture((gesture) => gesture.tool);
  const tools = toolsFor(useModel());
  return (
    <div className="tool-grid">
      {tools
        .filter((tool) => tool.offered === 'panel' && tool.step === step)
        .map(({ id, label, icon, key }) => (
          <ActionButton
            key={id}
            action={{ label, icon, keys: [key], perform: () => chooseTool(id) }}
            pressed={chosen.id === id}
            labelled
          />
        ))}
      {children}
    </div>
  );
}
