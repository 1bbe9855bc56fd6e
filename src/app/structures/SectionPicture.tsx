import type { ReactNode } from 'react';
import { hasOwnAxes } from '../../model/laws/orthotropy';
import type { Section } from '../../model/material';
import type { Model } from '../../model/model';
import { figureOf, oversizeOf, propertiesOf, type Strip } from '../../model/sections/shapes';
import { spaceOf } from '../../model/spaces';
import { unitLabel, type Dimension } from '../../model/units';
import { formatNumber } from '../../model/wording';
import { materialColour } from '../viewport/colours';

interface Parts {
  readonly strips: readonly (Strip & { material: string; angle?: number })[];
  readonly rings: readonly { y: number; z: number; radii: readonly number[]; material: string }[];
}

/** A plate is drawn as a strip twice as wide as it is thick. */
function plateParts({ thickness, material, plies = [], reinforcement = [] }: Section): Parts {
  let top = -thickness / 2;
  const z = [-thickness, thickness] as const;
  const stack = plies.map((ply) => ({ ...ply, z, y: [top, (top += ply.thickness)] as const }));
  const radii = (area: number): number[] => [0, Math.sqrt((area * thickness) / 2 / Math.PI)];
  return {
    strips: [{ material, z, y: [-thickness / 2, thickness / 2] }, ...stack],
    rings: reinforcement.flatMap((sheet) =>
      [-3, -1, 1, 3].map((k) => ({ ...sheet, y: sheet.z, z: (k * thickness) / 4, radii: radii(sheet.area) })),
    ),
  };
}

function memberParts({ shape, area = 0, material, bars = [] }: Section): Parts {
  const figure =
    shape && shape.type !== 'general' ? figureOf(shape) : { radii: [0, Math.sqrt((shape?.A ?? area) / Math.PI)] };
  const round = bars.map((bar) => ({ z: 0, ...bar, radii: [0, Math.sqrt(bar.area / Math.PI)] }));
  return 'radii' in figure
    ? { strips: [], rings: [{ y: 0, z: 0, radii: figure.radii, material }, ...round] }
    : { strips: figure.strips.map((strip) => ({ ...strip, material })), rings: round };
}

function propertiesIn(model: Model, { shape, thickness, material }: Section): [string, number, Dimension][] {
  const { kind, dimension, unknowns } = spaceOf(model);
  const { E = 0, nu = 0 } = model.materials[material] ?? {};
  if (hasOwnAxes(model.materials[material])) return [];
  if (kind === 'plate') return [[`D of ${material} alone`, (E * thickness ** 3) / 12 / (1 - nu ** 2), 'energy']];
  if (!shape || oversizeOf(shape)) return [];
  const { A, Iz, Iy, J } = propertiesOf(shape);
  const all: [string, number, Dimension][] = [['Area A', A, 'area'], ['Second moment Iz', Iz, 'secondMoment'], ['Second moment Iy', Iy, 'secondMoment'], ['Torsion constant J', J, 'secondMoment']]; // prettier-ignore
  return all.filter((_, i) => i < 2 || (i === 2 ? dimension === 3 : unknowns.includes('rx')));
}

/** A cross-section to scale, in the colours of its materials, with its properties. */
export function SectionPicture({ model, section }: { model: Model; section: Section }): ReactNode {
  const isPlate = spaceOf(model).kind === 'plate';
  const { strips, rings } = (isPlate ? plateParts : memberParts)(section);
  const reach = Math.max(
    ...strips.flatMap(({ y, z }) => [...y, ...z].map(Math.abs)),
    ...rings.map(({ y, z, radii }) => Math.max(Math.abs(y), Math.abs(z)) + radii[1]),
  );
  const scale = 84 / reach || 1;
  return (
    <figure className="section-picture">
      <svg viewBox="-100 -100 200 200" role="img" aria-label="Cross-section">
        {strips.map(({ y, z, material }, i) => (
          <rect
            key={i}
            x={scale * z[0]}
            y={-scale * y[1]}
            width={scale * Math.abs(z[1] - z[0])}
            height={scale * Math.abs(y[1] - y[0])}
            fill={materialColour(model, material)}
          />
        ))}
        {strips.map(({ y, z, angle }, i) =>
          angle === undefined ? null : (
            <g key={i}>
              <path className="axes" d={`M${scale * z[0]},${-scale * y[1]}H${scale * z[1]}`} />
              {scale * (y[1] - y[0]) > 9 && (
                <text style={{ fill: 'white' }} x={scale * z[0] + 4} y={4 - (scale * (y[0] + y[1])) / 2}>
                  {angle}°
                </text>
              )}
            </g>
          ),
        )}
        {rings.map(({ y, z, radii: [inner, outer], material }, i) => (
          <circle
            key={i}
            cx={-scale * z}
            cy={-scale * y}
            r={(scale * (inner + outer)) / 2}
            fill="none"
            stroke={materialColour(model, material)}
            strokeWidth={scale * Math.abs(outer - inner)}
          />
        ))}
        <path className="axes" d="M-98,0H98M0,-98V98" />
        <text x={4} y={-90}>
          {isPlate ? 'z' : 'y'}
        </text>
        {!isPlate && (
          <text x={-98} y={-4}>
            z
          </text>
        )}
      </svg>
      <table className="figures" aria-label="Properties of the section">
        <tbody>
          {propertiesIn(model, section).map(([label, value, unit]) => (
            <tr key={label}>
              <th>{label}</th>
              <td>{formatNumber(value)}</td>
              <td className="unit">{unitLabel(unit, model.units)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </figure>
  );
}
