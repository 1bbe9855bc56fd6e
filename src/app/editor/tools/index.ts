import { holeTool } from './hole';
import { loadTool } from './load';
import { monitorTool } from './monitor';
import { polygonTool } from './polygon';
import { rectangleTool } from './rectangle';
import { refineTool } from './refine';
import { sectionTool } from './section';
import { selectTool } from './select';
import { supportTool } from './support';
import type { Tool } from '../tool';

export const TOOLS: readonly Tool[] = [
  selectTool,
  polygonTool,
  rectangleTool,
  holeTool,
  sectionTool,
  supportTool,
  loadTool,
  monitorTool,
  refineTool,
];
