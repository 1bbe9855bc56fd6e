import { z } from 'zod';
import { REBAR, usualConcrete } from '../library';
import { about, length, lengthOrNone, template } from './template';

const dimensions = z
  .strictObject({
    span: length('Span', 2400, 'Between the supports. The two loads are at its thirds.'),
    depth: length('Depth', 300),
    thickness: length('Thickness', 120),
    cover: length('Cover', 30, 'From the face to the axis of the bars.'),
    diameter: length('Bar diameter', 12, 'Of each of the two bars at the bottom.'),
    spacing: lengthOrNone('Stirrup spacing', 150),
  })
  .refine(({ cover, depth }) => cover < depth / 4, 'the cover has to be less than a quarter of the depth.')
  .refine(({ span, depth }) => span >= 3 * depth, 'the span has to be at least three times the depth.')
  .refine(({ span, spacing }) => !spacing || spacing >= span / 100, 'the stirrups are too close together.');

const concrete = usualConcrete();
/** A crack that keeps its strength along itself lets the concrete hand the bars their force. */
const cracking = { ...concrete.material, law: 'smeared-crack', equivalentStrain: undefined };

export const reinforcedBeam = template('Reinforced beam', dimensions, concrete, (sizes) => {
  const { span, depth, thickness, cover, diameter, spacing } = sizes;
  const [end, bearing] = [span / 2 + depth / 2, depth / 6];
  const [low, high] = [cover, depth - cover];
  const count = spacing && Math.floor(span / 3 / spacing) + 1;
  const stirrups = Array.from({ length: count }, (_, i) => span / 2 - i * spacing).flatMap((x) => [-x, x]);
  const twoOf = (size: number): number => Number(((Math.PI * size ** 2) / 2).toPrecision(3));
  const bars = [
    { name: 'bottom bars', path: [[cover - end, low], [end - cover, low]], area: twoOf(diameter) },
    ...stirrups.map((x, i) => ({ name: `stirrup ${i + 1}`, path: [[x, low], [x, high]], area: twoOf(diameter / 2) })),
  ]; // prettier-ignore
  const across = (x: number, y: number): object => ({ segment: [[x - bearing, y], [x + bearing, y]] }); // prettier-ignore
  return {
    geometry: {
      regions: [{ name: 'beam', outline: [[-end, 0], [end, 0], [end, depth], [-end, depth]] }], // prettier-ignore
      lines: bars.map(({ name, path }) => ({ name, path })),
    },
    materials: { concrete: cracking, steel: REBAR.material },
    sections: [
      { on: 'beam', material: 'concrete', thickness },
      ...bars.map(({ name, area }) => ({ on: name, material: 'steel', area })),
    ],
    supports: [
      { name: 'pin', on: { point: [-span / 2, 0] }, ux: 0, uy: 0 },
      { name: 'roller', on: { point: [span / 2, 0] }, uy: 0 },
    ],
    loads: [-1, 1].map((side, i) => ({
      name: `press ${i + 1}`,
      on: across((side * span) / 6, depth),
      force: [0, -500],
    })),
    monitors: [{ name: 'deflection', quantity: 'uy', on: { point: [0, depth / 2] }, scale: -1 }],
    mesh: { size: about(depth / 5), element: 'quad4', mapped: [{ region: 'beam' }] },
    analysis: {
      type: 'static',
      control: { type: 'auto', until: { monitor: 'deflection', reaches: about(span ** 2 / depth / 1400) } },
    },
  };
});
