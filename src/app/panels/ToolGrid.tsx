import type { ReactNode } from 'react';
import { chooseTool, useGesture } from '../editor/gesture';
import { toolsFor } from '../editor/tools';
import { useModel } from '../store/document';
import type { StepId } from '../store/workspace';
import { ActionButton } from './ActionButton';

/** The tools that a step offers in its panel, with their names: all, or `only` some by their ids. */
export function ToolGrid({
  step,
  only,
  children,
}: {
  step: StepId;
  only?: readonly string[];
  children?: ReactNode;
}): ReactNode {
  const chosen = useGesture((gesture) => gesture.tool);
  const tools = toolsFor(useModel());
  return (
    <div className="tool-grid">
      {tools
        .filter((tool) => tool.offered === 'panel' && tool.step === step && (only?.includes(tool.id) ?? true))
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
