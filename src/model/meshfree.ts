import { usedMaterials } from './defaults';
import { DRAWN_ELEMENTS, type DrawnElement } from './elements';
import { isImported } from './mesh';
import type { EfgOptions } from './meshfree-options';
import type { Model } from './model';
import type { Place } from './place';
import type { Path, Problem } from './problem';
import { spaceOf } from './spaces';
import { quote } from './wording';

export const isMeshfree = ({ method }: Model): boolean => method.type === 'efg' || method.type === 'spim';

/** Whether a material all but keeps its volume, in a space where that constrains the displacements. */
export const isNearlyIncompressible = (model: Model): boolean =>
  spaceOf(model).continuum !== 'plane-stress' && usedMaterials(model).some(([, law]) => law.nu > 0.48);

/** A linear basis locks in such a body, so if the cells are ours to choose, it is quadratic there. */
export function efgOptions(model: Model): EfgOptions & { degree: number } {
  const { method, mesh } = model;
  const isRaised = isNearlyIncompressible(model) && !mesh.element && !isImported(mesh);
  return { ...method.efg, degree: method.efg?.degree ?? (isRaised ? 2 : 1) };
}

/** The cells that a meshfree method draws its nodes from. Those of blending should reproduce the basis. */
export function meshfreeElement(model: Model): DrawnElement {
  const { method, mesh } = model;
  const isSolid = spaceOf(model).dimension === 3;
  if (method.type === 'spim') {
    if (isSolid) return 'tet4';
    return mesh.element && DRAWN_ELEMENTS[mesh.element].plane.startsWith('quad') ? 'quad4' : 'tri3';
  }
  const { degree, basis } = efgOptions(model);
  const byDegree: DrawnElement[] = basis === 'tensor' ? ['quad4', 'quad9'] : ['tri3', 'tri6', 'tri10', 'tri15'];
  return mesh.element ?? byDegree[Math.min(degree, byDegree.length) - 1];
}

/** The places in the options of the method in use. */
export function meshfreePlaces({ method }: Model): [Place, Path][] {
  const { type } = method;
  const regions = type === 'efg' || type === 'spim' ? method[type]?.regions : undefined;
  return (regions ?? []).map(({ on }, i) => [on, ['method', type, 'regions', i, 'on']]);
}

export function* unusableMeshfree(model: Model): Generator<Problem> {
  if (!isMeshfree(model)) return;
  const { type, efg = {}, spim = {} } = model.method;
  if (spaceOf(model).kind !== 'continuum')
    yield {
      path: ['method', 'type'],
      message: `a meshfree method solves a continuum, and the space is ${quote(model.space)}. Use "fem".`,
    };
  const problem = (key: Path, message: string): Problem => ({ path: ['method', type, ...key], message });
  if (type === 'efg') {
    if (efg.size && efg.sizes) yield problem(['sizes'], 'cannot go with "size". Remove one of them.');
    if (efg.visibility === 'off' && model.geometry.cracks.length)
      yield problem(['visibility'], 'without it, the nodes would hold the faces of a crack together. Switch it on.');
    return;
  }
  const { interpolation, kernelLength, kernelScale, exponent, regions = [] } = spim;
  if (kernelLength && kernelScale) yield problem(['kernelScale'], 'cannot go with "kernelLength". Remove one of them.');
  if ((kernelLength ?? kernelScale) && interpolation !== 'multiquadric' && interpolation !== 'gaussian')
    yield problem(
      [kernelLength ? 'kernelLength' : 'kernelScale'],
      'only the "multiquadric" and the "gaussian" have a length. Choose one of them, or remove it.',
    );
  if (exponent !== undefined && interpolation !== 'multiquadric')
    yield problem(['exponent'], 'only the "multiquadric" has an exponent. Choose it, or remove this.');
  for (const [i, rule] of [spim, ...regions].entries()) {
    const at = i ? ['regions', i - 1] : [];
    const { domains = spim.domains, selection = spim.selection } = rule;
    if (domains === 'elements') continue;
    if (rule.radius && selection !== 'circles')
      yield problem([...at, 'radius'], 'only the selection "circles" has a radius. Choose it, or remove this.');
    if (selection === 'across-edge' && domains !== 'cell')
      yield problem(
        [...at, 'selection'],
        '"across-edge" belongs to the domains "cell". Choose those, or "neighbours".',
      );
    if (spaceOf(model).dimension === 3 && (selection ?? 'corners') !== 'corners')
      yield problem([...at, 'selection'], 'a solid interpolates on the corners of each tetrahedron. Remove it.');
  }
}
