import { Mountain } from 'lucide-react';
import { hasNodeFunctions, lookAtNode } from '../../meshfree/store';
import { NOTHING, type Tool } from '../tool';

export const shapeFunctionTool: Tool = {
  id: 'shape-function',
  label: 'Shape function',
  icon: Mountain,
  key: 'Shift+J',
  step: 'mesh',
  offered: 'panel',
  picks: true,
  isOffered: hasNodeFunctions,
  hint: 'Click a node to see its support and its shape function.',
  apply([{ exact }]) {
    lookAtNode(exact);
    return true;
  },
  preview: () => NOTHING,
};
