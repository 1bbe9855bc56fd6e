import type { LayerListing, LayerTable } from '../../core/results/layer-listing';

export const LISTING_FORMATS = ['fif', 'sol'] as const;
export type ListingFormat = (typeof LISTING_FORMATS)[number];

const WIDTH = 12;
const scientific = (value: number): string => value.toExponential(3).replace(/e([+-])(\d)$/, 'e$10$2');

/** The first few columns are positions. */
function table(
  title: string,
  item: string,
  columns: string,
  positions: number,
  rows: LayerTable,
  numbers?: readonly number[],
): string[] {
  const line = (cells: readonly string[]): string => cells.map((cell) => ` ${cell}`.padStart(WIDTH)).join('');
  return [
    `* ${title} *`,
    ...rows.flatMap((layers, i) => [
      `- ${item} ${numbers?.[i] ?? i + 1} -`,
      line(columns.split(' ')),
      ...layers.flatMap((own, layer) => [
        `LAYER ${layer + 1}`,
        ...own.map((row) => line(row.map((value, c) => (c < positions ? value.toFixed(3) : scientific(value))))),
      ]),
    ]),
    '',
  ];
}

/** The four tables of a `.fif` file under the program's own headings, or the doubles of a `.sol` file, low byte first. */
export function writeListing(listing: LayerListing, format: ListingFormat): Uint8Array<ArrayBuffer> {
  if (format === 'sol') return new Uint8Array(Float64Array.from(listing.weights).buffer);
  const lines = [
    ...table('DESLOCAMENTOS NO DOMINIO', 'ELEMENTO', 'X Y h Ux Uy Uz', 3, listing.displacements),
    ...table(
      'DESLOCAMENTOS NAS FRONTEIRAS ESTATICAS',
      'FRONTEIRA',
      'CSI h Ux Uy Uz',
      2,
      listing.sideDisplacements,
      listing.sides,
    ),
    ...table('TENSOES NO DOMINIO', 'ELEMENTO', 'X Y h Txx Tyy Tzz Tyz Txz Txy', 3, listing.stresses),
    ...table('ESFORCOS NO DOMINIO', 'ELEMENTO', 'X Y Nxx Nyy Nxy Mxx Myy Vy Vx Mxy', 2, listing.resultants),
  ];
  return new TextEncoder().encode(lines.join('\n')) as Uint8Array<ArrayBuffer>;
}
