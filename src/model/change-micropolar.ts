import { MICROPOLAR_LAWS, usualMicropolar } from './laws/micropolar';
import type { Model } from './model';
import { motionOf, QUANTITIES } from './monitor';
import { MOTIONS, spaceOf } from './spaces';

/** Without what holds or ties a rotation, and without the items that did nothing else. */
function withoutRotation<T extends { rz?: unknown }>(items: readonly T[], doesMore: (item: T) => unknown): T[] {
  return items.flatMap((item) => {
    const rest = { ...item, rz: undefined };
    return item.rz === undefined ? item : doesMore(rest) ? rest : [];
  });
}

/** Between two continua: laws get their micropolar constants, or the model loses its conditions on rotations. */
export function withRotationsOfSpace(model: Model, before: Model): Model {
  const { isMicropolar } = spaceOf(model);
  if (isMicropolar === spaceOf(before).isMicropolar) return model;
  if (isMicropolar) {
    const laws = Object.entries(model.materials).map(([name, law]) => {
      const lacks = MICROPOLAR_LAWS.includes(law.law) && !('micropolar' in law && law.micropolar);
      return [name, lacks ? { ...law, micropolar: usualMicropolar(model.units) } : law];
    });
    return { ...model, materials: Object.fromEntries(laws) };
  }
  const moves = (item: object): boolean =>
    MOTIONS.some((motion) => ![undefined, false].includes(Reflect.get(item, motion)));
  return {
    ...model,
    supports: withoutRotation(model.supports, (support) => moves(support) || support.spring),
    ...(model.ties && { ties: withoutRotation(model.ties, moves) }),
    monitors: model.monitors.filter(
      ({ quantity }) => QUANTITIES[quantity].kind === 'stress' || motionOf(quantity) !== 'rz',
    ),
  };
}
