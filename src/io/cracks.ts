import type { Crack, DisplayMesh } from '../core/results/frame';
import { csvRow } from './csv';

export const CRACKS_HEADING = csvRow([
  ...['step', 'crack', 'along', 'x', 'y', 'z'],
  ...['opening', 'sliding', 'traction', 'shear', 'formed'],
]);

const single = (value: number | undefined): number | string =>
  value === undefined ? '' : Number(value.toPrecision(7));

/** A row for each point of each crack. A surface has no distance along it. */
export function crackRows(step: number, cracks: readonly Crack[]): string {
  const rows = cracks.flatMap(({ id = '', positions, triangles, openings, slidings, tractions, shears, formed }) => {
    let along = 0;
    return Array.from(openings, (opening, i) => {
      const point = [...positions.subarray(3 * i, 3 * i + 3)];
      if (i) along += Math.hypot(...point.map((x, k) => x - positions[3 * i - 3 + k]));
      const values = [opening, slidings?.[i], tractions?.[i], shears?.[i], formed?.[i]].map(single);
      return csvRow([step, id, triangles ? '' : single(along), ...point, ...values]);
    });
  });
  return rows.join('');
}

const escapeXml = (text: string): string =>
  text.replace(/[<>&]/g, (mark) => `&#${mark.charCodeAt(0)};`).replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ');

/** The outline and the cracks of the undeformed body, seen along z. Paths are in the model's own coordinates. */
export function cracksSvg(title: string, { positions, outline }: DisplayMesh, cracks: readonly Crack[]): string {
  const [[left, right], [bottom, top]] = [0, 1].map(
    (k) =>
    positions.reduce(([low, high], x, i) => (i % 3 === k ? [Math.min(low, x), Math.max(high, x)] : [low, high]), [Infinity, -Infinity]), // prettier-ignore
  );
  const size = Math.max(right - left, top - bottom);
  const box = [left - size / 50, -top - size / 50, right - left + size / 25, top - bottom + size / 25];
  const short = (x: number): number => Number(x.toPrecision(9));
  /** A new stroke starts every `count` points. */
  const pathOf = (points: ArrayLike<number>, order: ArrayLike<number>, count: number): string =>
    Array.from(order, (n, i) => `${i % count ? 'L' : 'M'}${short(points[3 * n])},${short(points[3 * n + 1])}`).join('');
  const paths = cracks.map(({ id, positions: points, triangles, openings }, i) => {
    const d = triangles ? pathOf(points, triangles, 3) : pathOf(points, [...openings.keys()], Infinity);
    return `<path id="crack-${id ?? i + 1}" stroke="#c8431f" stroke-width="${short(size / 300)}" d="${d}"/>`;
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${box.map(short).join(' ')}">`,
    `<title>${escapeXml(title)}</title>`,
    '<g transform="scale(1 -1)" fill="none" stroke-linecap="round" stroke-linejoin="round">',
    `<path id="outline" stroke="#2b2f36" stroke-width="${short(size / 600)}" d="${pathOf(positions, outline, 2)}"/>`,
    ...paths,
    '</g>\n</svg>\n',
  ].join('\n');
}
