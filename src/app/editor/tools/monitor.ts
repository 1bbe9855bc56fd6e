import { Gauge } from 'lucide-react';
import { currentModel } from '../../store/document';
import { append } from '../../store/edits';
import { pickPoint } from '../picking';
import { pointsOf, type Tool } from '../tool';
import { usualMonitor } from '../usual';
import { gaugeTool } from './gauge';

export const monitorTool: Tool = {
  id: 'monitor',
  label: 'Monitor',
  icon: Gauge,
  key: 'M',
  step: 'conditions',
  hint: 'Click a point to follow it, or drag between two for their opening.',
  apply(pointers) {
    if (pointsOf(pointers).length > 1) return gaugeTool.apply(pointers, false);
    const on = pickPoint(pointers[0]);
    if (on) append('monitors', usualMonitor(currentModel(), on));
    return true;
  },
  preview: gaugeTool.preview,
};
