import { InputError, type Problem } from '../../../model/problem';
import { formatNumber, formatPoint } from '../../../model/wording';
import { classicalPart } from '../../materials/continuum';
import { crackNormal } from '../../materials/principal';
import { cellCentre } from '../../mesh/mesh';
import { SAFE_SHARE_OF_BAND } from '../meshing';
import type { Specimen } from '../specimen';
import type { BlockIntegrator } from './block-integrator';
import { meshBias } from './mesh-bias';

/** Rounds down to two digits. */
function twoDigits(value: number): string {
  const unit = 10 ** (Math.floor(Math.log10(value)) - 1);
  return formatNumber(Math.floor(value / unit) * unit);
}

/**
 * Refuses a material whose elements are all too wide for its fracture energy, and warns if some are. Widths are taken
 * across the cracks that the displacements `elastic` would open. Other causes of mesh bias are reported with them.
 */
export function checkBands(
  specimen: Specimen,
  integrators: readonly BlockIntegrator[],
  elastic: () => Float64Array,
): Problem[] {
  const { model, mesh } = specimen;
  const normal = new Float64Array(3);
  const axes = Array.from({ length: mesh.dimension }, (_, k) => Float64Array.from(normal, (_, i) => Number(i === k)));
  const warnings: Problem[] = [];
  let u: Float64Array | undefined;
  for (const name of Object.keys(model.materials)) {
    const own = integrators.filter(({ block }) => model.sections[block.section].material === name);
    if (own.length) warnings.push(...meshBias(specimen, name, own.map(({ block }) => block))); // prettier-ignore
    const tooWide: { cell: number; width: number }[] = [];
    let [count, widest] = [0, Infinity];
    for (const integrator of own) {
      const { material, cells, pointStarts } = integrator.block;
      const band = material.crackBand;
      if (!band) continue;
      count += cells.length;
      widest = band.widest;
      cells.forEach((cell, group) => {
        integrator.group = group;
        if (axes.reduce((sum, axis) => sum + 4 * integrator.extent(axis), 0) < widest) return;
        integrator.operator.variationOf(group, pointStarts[group], (u ??= elastic()), integrator.point.strain);
        crackNormal(classicalPart(material.components, integrator.point.strain), normal);
        const { width } = band.bandOf(integrator, normal);
        if (width >= widest) tooWide.push({ cell, width });
      });
    }
    if (!tooWide.length) continue;

    const path = ['materials', name];
    const { cell, width } = tooWide.reduce((most, other) => (other.width > most.width ? other : most));
    const at = cellCentre(mesh, mesh.cells[cell]);
    const limit = `too wide for its fracture energy Gf, which needs a width below ${formatNumber(widest, 3)} (the one at ${formatPoint(at)} has ${formatNumber(width, 3)})`;
    const cure = `An element size of ${twoDigits(SAFE_SHARE_OF_BAND * widest)} would work`;
    if (tooWide.length === count) throw new InputError(path, `every element is ${limit}. ${cure}, or a larger Gf.`, at);
    warnings.push({
      path,
      message: `${tooWide.length} of its ${count} elements are ${limit}. The run stops if one of them cracks. ${cure}.`,
      at,
    });
  }
  return warnings;
}
