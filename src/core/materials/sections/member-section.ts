import { analysisOf } from '../../../model/defaults';
import type { Section } from '../../../model/material';
import type { Model } from '../../../model/model';
import { memberTheory } from '../../../model/sections/section';
import { figureOf, propertiesOf, type Figure } from '../../../model/sections/shapes';
import { spaceOf } from '../../../model/spaces';
import { LinearMaterial } from '../elastic';
import { UpdatedElasticity } from '../updated-elasticity';
import { FibreSection, type Fibre, type SectionLaw } from './fibre-section';
import { freed } from './freed';
import { partLaw, pointsAcross, shearModulus, type PerVolume } from './parts';

const USUAL_LAYERS = 24;

/** Stretching, the curvatures about z and y, the twist, and shear along y and z. A fibre's strain is xx − y kz + z ky. */
export type MemberStrain = 'xx' | 'kz' | 'ky' | 'kx' | 'gy' | 'gz';

export interface MemberSection {
  readonly law: SectionLaw;
  /** Per length: the mass, and its moments about the member's x, y and z. */
  inertia(density: PerVolume): readonly [number, number, number, number];
}

function strainsOf(model: Model, section: Section): MemberStrain[] {
  const theory = memberTheory(section);
  if (theory === 'truss') return ['xx'];
  const { dimension, unknowns } = spaceOf(model);
  const bending: MemberStrain[] =
    dimension === 3 ? ['xx', 'kz', 'ky', 'kx'] : unknowns.includes('ux') ? ['xx', 'kz'] : ['kz', 'kx'];
  return theory === 'timoshenko'
    ? [...bending, ...(dimension === 3 ? (['gy', 'gz'] as const) : (['gy'] as const))]
    : bending;
}

/** The y, z and area of each fibre. Unless the member bends both ways, a fibre is as wide as its strip. */
function fibresOf(figure: Figure, layers: number, bothWays: boolean): number[][] {
  if ('radii' in figure) {
    const [inner, outer] = figure.radii;
    const sectors = 4 * Math.ceil(layers / 3);
    const angles = Array.from(
      { length: bothWays ? sectors : sectors / 2 },
      (_, k) => (2 * Math.PI * (k + 0.5)) / sectors,
    );
    return pointsAcross(inner, outer, Math.ceil(((1 - inner / outer) * layers) / 8)).flatMap(([r, dr]) =>
      angles.map((angle) => [
        r * Math.cos(angle),
        bothWays ? r * Math.sin(angle) : 0,
        (2 * Math.PI * r * dr) / angles.length,
      ]),
    );
  }
  const span = (axis: 'y' | 'z'): number =>
    Math.max(...figure.strips.map((strip) => strip[axis][1])) -
    Math.min(...figure.strips.map((strip) => strip[axis][0]));
  const across = ([from, to]: readonly number[], axis: 'y' | 'z', count: number): number[][] => {
    const strips = Math.max(1, Math.round(((count / 2) * (to - from)) / span(axis)));
    // An axis of symmetry falls between two strips.
    return pointsAcross(from, to, from === -to && strips > 1 ? strips + (strips % 2) : strips);
  };
  return figure.strips.flatMap(({ y, z }) =>
    across(y, 'y', layers).flatMap(([height, dy]) =>
      (bothWays ? across(z, 'z', layers / 2) : [[0, z[1] - z[0]]]).map(([offset, dz]) => [height, offset, dy * dz]),
    ),
  );
}

export function memberSection(model: Model, section: Section): MemberSection {
  const { shape, bars = [], layers = USUAL_LAYERS } = section;
  const strains = strainsOf(model, section);
  const material = model.materials[section.material];
  const { A, Iy, Iz, J, Ip, shearAreas } = propertiesOf(shape ?? { type: 'general', A: section.area ?? 0, Iz: 0 });
  const [E, G] = [material.E, shearModulus(material)];
  const stiffness = { xx: E * A, kz: E * Iz, ky: E * Iy, kx: G * J, gy: G * shearAreas[0], gz: G * shearAreas[1] };
  const inertia: MemberSection['inertia'] = (density) =>
    bars.reduce<readonly [number, number, number, number]>(
      ([mass, x, y, z], bar) => {
        const [own, offset] = [density(model.materials[bar.material]) * bar.area, bar.z ?? 0];
        return [mass + own, x + own * (bar.y ** 2 + offset ** 2), y + own * offset ** 2, z + own * bar.y ** 2];
      },
      [A * density(material), Ip * density(material), Iy * density(material), Iz * density(material)],
    );

  const law = partLaw(model, section.material, 'uniaxial');
  const n = strains.length;
  const analysis = analysisOf(model);
  if (n === 1 && 'lagrangian' in analysis && analysis.lagrangian === 'updated') {
    const rigidity = bars.reduce((sum, bar) => sum + model.materials[bar.material].E * bar.area, stiffness.xx);
    return { law: new UpdatedElasticity(strains, Float64Array.of(rigidity)), inertia };
  }
  if (!law.stateSize && !bars.length) {
    const diagonal = new Float64Array(n * n).map((_, k) => (k % (n + 1) ? 0 : stiffness[strains[k / (n + 1)]]));
    return { law: new LinearMaterial(strains, diagonal), inertia };
  }
  // Nothing holds the length of a grillage's members, so they carry no axial force.
  const components: MemberStrain[] = strains.includes('xx') ? strains : [...strains, 'xx'];
  const mapAt = (y: number, z: number): Float64Array =>
    Float64Array.from(components, (name) => (name === 'xx' ? 1 : name === 'kz' ? -y : name === 'ky' ? z : 0));
  const points =
    n > 1 && shape && shape.type !== 'general'
      ? fibresOf(figureOf(shape), layers, strains.includes('ky'))
      : [[0, 0, A]];
  const fibres = [
    ...points.map(([y, z, weight]): Fibre => ({
      law,
      material: section.material,
      weight,
      at: [y, z],
      map: mapAt(y, z),
    })),
    ...bars.map(({ material, area, y, z = 0 }): Fibre => ({
      law: partLaw(model, material, 'uniaxial'),
      material,
      weight: area,
      at: [y, z],
      map: mapAt(y, z),
    })),
  ];
  const whole = new FibreSection(
    components,
    fibres,
    components.map((name) => (name === 'kx' || name[0] === 'g' ? stiffness[name] : 0)),
  );
  return { law: components.length > n ? freed(whole, n) : whole, inertia };
}
