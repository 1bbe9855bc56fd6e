import type { Model } from './model';
import { hasOwnAxes } from './laws/orthotropy';
import type { Place } from './place';
import type { Path, Problem } from './problem';
import { spaceOf } from './spaces';
import { quote } from './wording';

export const hybridPlaces = ({ method }: Model): [Place, Path][] =>
  (method.type === 'hybrid' ? (method.hybrid?.enrichment ?? []) : []).flatMap(({ on }, i): [Place, Path][] =>
    on ? [[on, ['method', 'hybrid', 'enrichment', i, 'on']]] : [],
  );

/** What is worked out from E and ν alone cannot take an orthotropic material. */
export function* misfitsOfOrthotropy(model: Model): Generator<Problem> {
  const { kind, isMicropolar } = spaceOf(model);
  const { type } = model.method;
  for (const [s, { material, plies = [], plasticity }] of model.sections.entries()) {
    for (const name of [material, ...plies.map((ply) => ply.material)].filter((own) =>
      hasOwnAxes(model.materials[own]),
    )) {
      const cause =
        (kind === 'frame' || isMicropolar ? `a model in ${quote(model.space)} takes` : undefined) ??
        (['bem', 'gfem'].includes(type) ? `${quote(type)} takes` : undefined) ??
        (plasticity && 'plasticity in moments takes');
      if (cause) yield { path: ['materials', name, 'orthotropic'], message: `${cause} only isotropic materials.` };
    }
    for (const [p, ply] of plies.entries())
      if (ply.angle && model.materials[ply.material] && !hasOwnAxes(model.materials[ply.material]))
        yield {
          path: ['sections', s, 'plies', p, 'angle'],
          message: `${quote(ply.material)} is isotropic, and has no direction. Make it "orthotropic", or remove this.`,
        };
  }
}
