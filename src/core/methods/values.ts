import { toFormula } from '../../model/formula';
import { InputError, type Path } from '../../model/problem';
import { formatPoint, quote } from '../../model/wording';

/** A number or formula of the model as a function of position, which refuses to give anything but a finite number. */
export function valueField(value: number | string, path: Path): (position: readonly number[]) => number {
  const formula = toFormula(value);
  return (position) => {
    const result = formula(position[0], position[1], position[2] ?? 0);
    if (Number.isFinite(result)) return result;
    throw new InputError(
      path,
      `the formula ${quote(value)} has no finite value at ${formatPoint(position)}.`,
      position,
    );
  };
}
