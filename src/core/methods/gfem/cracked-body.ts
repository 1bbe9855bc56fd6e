import type { Geometry } from '../../../model/geometry';
import type { Problem } from '../../../model/problem';
import type { Overlay } from '../../results/frame';
import type { Loading } from '../system';
import type { HeldSides } from './conditions';
import type { CutCrack } from './crack';
import { cutCracks } from './cutting';
import { EnrichedDiscretisation } from './discretise';
import { Enrichment, type Numbering } from './enrichment';
import { IntensityIntegral, type Factors } from './intensity';
import { overlaysOf } from './overlays';
import type { Setting } from './setting';
import { AT_REST, StagedBody, type Progress } from './staged-body';

/** What a run applies to its body. */
export interface Conditions {
  readonly loadings: readonly Loading[];
  readonly held: readonly HeldSides[];
}

/** A body with its cracks as they are at one time, on one scale or on two. */
export interface CrackedBody {
  readonly staged: StagedBody;
  /** Of the mesh that the cracks cut. */
  readonly enrichment: Enrichment;
  readonly integrals: readonly IntensityIntegral[];
  readonly warnings: readonly Problem[];
  /** The body whose cells the cracks' stretches refer to, and the multiple of its state that is the present one. */
  fine(): { discretisation: EnrichedDiscretisation; body: StagedBody['body']; scale: number };
  overlays(): Overlay[];
}

export const integralsOf = (
  discretisation: EnrichedDiscretisation,
  { tips, indices }: Enrichment,
): IntensityIntegral[] => tips.map((tip) => new IntensityIntegral(discretisation, tip, indices));

export function singleScale(
  setting: Setting,
  { loadings, held }: Conditions,
  cracks: readonly CutCrack[],
  progress: Progress = AT_REST,
  before?: Enrichment,
  numbering?: Numbering,
): CrackedBody {
  const enrichment = new Enrichment(setting, cracks, before, numbering);
  const discretisation = new EnrichedDiscretisation(setting, enrichment, cracks);
  const staged = new StagedBody(discretisation, loadings, held, progress);
  return {
    staged,
    enrichment,
    integrals: integralsOf(discretisation, enrichment),
    warnings: [],
    fine: () => ({ discretisation, body: staged.body, scale: 1 }),
    overlays: () => overlaysOf(enrichment),
  };
}

export const withDrawnCracks = (setting: Setting, conditions: Conditions, geometry: Geometry): CrackedBody =>
  singleScale(setting, conditions, cutCracks(setting.host, geometry));

/** Of the state last evaluated. */
export function factorsOf(cracked: CrackedBody, integral: IntensityIntegral): Factors {
  const { body, scale } = cracked.fine();
  const [KI, KII] = integral.read(body);
  return [scale * KI, scale * KII];
}
