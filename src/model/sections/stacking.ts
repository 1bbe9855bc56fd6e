const MOST_PLIES = 200;

/**
 * The angles of a laminate's code, from the bottom up, such as [0/90]s or [±45/0_2]2s: ± stands for two plies, _n repeats
 * a ply, and after the bracket a number repeats them all and s mirrors them. Nothing if it cannot be read.
 */
export function parseStacking(code: string): number[] | undefined {
  const plain = code
    .replace(/[\s°]/g, '')
    .replaceAll('−', '-')
    .replace(/[₀-₉]+/g, (digits) => `_${[...digits].map((digit) => digit.charCodeAt(0) - 0x2080).join('')}`);
  const [, inside, times, mirror] = /^[[(](.+)[\])]_?(\d*)([st]?)$/i.exec(plain) ?? ['', plain, '', ''];
  const angles: number[] = [];
  for (const ply of inside.split(/[/;]/)) {
    const [, sign, size, count = '1'] = /^(±|\+-|[+-]?)(\d+(?:[.,]\d+)?)(?:_(\d+))?$/.exec(ply) ?? [];
    const angle = Number(size?.replace(',', '.'));
    if (!(angle <= 360) || Number(count) > MOST_PLIES) return undefined;
    for (let i = 0; i < Number(count); i++)
      angles.push(...(sign === '-' ? [0 - angle] : sign === '±' || sign === '+-' ? [angle, 0 - angle] : [angle]));
  }
  const isMirrored = mirror.toLowerCase() === 's';
  const count = angles.length * Number(times || 1);
  if (!count || count * (isMirrored ? 2 : 1) > MOST_PLIES) return undefined;
  const half = Array.from({ length: count }, (_, i) => angles[i % angles.length]);
  return isMirrored ? [...half, ...half.toReversed()] : half;
}

export function formatStacking(angles: readonly number[]): string {
  const isSymmetric = angles.length % 2 === 0 && angles.every((angle, i) => angle === angles[angles.length - 1 - i]);
  return angles.length
    ? `[${angles.slice(0, isSymmetric ? angles.length / 2 : undefined).join('/')}]${isSymmetric ? 's' : ''}`
    : '';
}
