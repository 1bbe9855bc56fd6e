import type { Model } from '../../../model/model';
import { spaceOf } from '../../../model/spaces';
import type { Tool } from '../tool';
import { arcTool } from './arc';
import { circleTool } from './circle';
import { copyTool } from './copy';
import { crackTool } from './crack';
import { crackPathTool } from './crack-path';
import { differenceTool } from './difference';
import { elementTool } from './element';
import { elementZoneTool } from './element-zone';
import { filletTool } from './fillet';
import { gaugeTool } from './gauge';
import { holeTool } from './hole';
import { lineTool } from './line';
import { loadTool } from './load';
import { mirrorTool } from './mirror';
import { monitorTool } from './monitor';
import { moveTool } from './move';
import { nodeTool } from './node';
import { notchTool } from './notch';
import { polygonTool } from './polygon';
import { rectangleTool } from './rectangle';
import { refineTool } from './refine';
import { relocateTool } from './relocate';
import { rotateTool } from './rotate';
import { sectionTool } from './section';
import { selectTool } from './select';
import { shapeFunctionTool } from './shape-function';
import { splitTool } from './split';
import { supportTool } from './support';
import { tieTool } from './tie';
import { unionTool } from './union';
import { vertexTool } from './vertex';

/** In the order of their buttons. The first is in hand when no other is. */
export const TOOLS: readonly Tool[] = [
  selectTool,
  polygonTool,
  rectangleTool,
  circleTool,
  holeTool,
  notchTool,
  crackTool,
  crackPathTool,
  lineTool,
  arcTool,
  filletTool,
  vertexTool,
  splitTool,
  unionTool,
  differenceTool,
  moveTool,
  copyTool,
  rotateTool,
  mirrorTool,
  sectionTool,
  supportTool,
  loadTool,
  monitorTool,
  gaugeTool,
  refineTool,
  nodeTool,
  elementTool,
  shapeFunctionTool,
  elementZoneTool,
  tieTool,
  relocateTool,
];

/** Those of the panels that a frame in space has too. */
const SPATIAL = [lineTool, moveTool, copyTool, rotateTool, mirrorTool];

export function toolsFor(model: Model): Tool[] {
  const { kind, dimension } = spaceOf(model);
  const isOut = (tool: Tool): boolean =>
    kind === 'frame' && dimension === 3 && (tool.offered === 'panel' ? !SPATIAL.includes(tool) : tool === gaugeTool);
  return TOOLS.filter(
    (tool) => (tool.suits?.includes(kind) ?? true) && (tool.isOffered?.(model) ?? true) && !isOut(tool),
  );
}
