import { brazilianDisc } from './brazilian-disc';
import { compactTension } from './compact-tension';
import { directTension } from './direct-tension';
import { fourPointBending } from './four-point-bending';
import { lPanel } from './l-panel';
import { plateWithHole } from './plate-with-hole';
import { reinforcedBeam } from './reinforced-beam';
import type { Template } from './template';
import { threePointBending } from './three-point-bending';
import { wedgeSplitting } from './wedge-splitting';

export const TEMPLATES: readonly Template[] = [
  threePointBending,
  fourPointBending,
  reinforcedBeam,
  directTension,
  lPanel,
  wedgeSplitting,
  compactTension,
  brazilianDisc,
  plateWithHole,
];
