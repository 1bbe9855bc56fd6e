import { Buffer } from 'node:buffer';

const NAMES = '$PhysicalNames\n2\n1 1 "left edge"\n2 2 "béton"\n$EndPhysicalNames\n';

/** A rectangle of two triangles in any form of the format. Numbers are marked i for an int, s for a size and d for a double. */
export function sampleMesh(version: string, { binary = false, size = 8, bigEndian = false } = {}) {
  const numbers = (text: string) => {
    if (!binary) return Buffer.from(`${text.replace(/[isd]/g, '')}\n`);
    const parts = text.split(/\s+/).map((word) => {
      const value = Number(word.slice(1));
      const typed =
        word[0] === 'd'
          ? Float64Array.of(value)
          : word[0] === 's' && size === 8
            ? BigInt64Array.of(BigInt(value))
            : Int32Array.of(value);
      return bigEndian ? Buffer.from(typed.buffer).reverse() : Buffer.from(typed.buffer);
    });
    return Buffer.concat([...parts, Buffer.from('\n')]);
  };
  const triangles = (tag: number) =>
    binary ? `i2 i2 i2 i2 i${tag} i1 i1 i2 i5 i3 i${tag} i1 i1 i5 i9` : `2 2 2 ${tag} 1 1 2 5\n3 2 2 ${tag} 1 1 5 9`;
  const sections =
    version === '2.2'
      ? [
          ['$Nodes\n4\n', numbers('i1 d0 d0 d0\ni2 d2 d0 d0\ni5 d2 d1 d0\ni9 d0 d1 d0'), '$EndNodes\n'],
          [
            '$Elements\n5\n',
            numbers(`${binary ? 'i1 i1 i2 i1' : '1 1 2'} i1 i1 i9 i1\n${triangles(2)}\n${triangles(7)}`),
            '$EndElements\n',
          ],
        ]
      : [
          [
            '$Entities\n',
            numbers('s0 s1 s1 s0\ni1 d0 d0 d0 d0 d1 d0 s1 i1 s0\ni1 d0 d0 d0 d2 d1 d0 s2 i2 i7 s1 i1'),
            '$EndEntities\n',
          ],
          [
            '$Nodes\n',
            numbers('s1 s4 s1 s9\ni2 i1 i0 s4\ns1\ns2\ns5\ns9\nd0 d0 d0\nd2 d0 d0\nd2 d1 d0\nd0 d1 d0'),
            '$EndNodes\n',
          ],
          [
            '$Elements\n',
            numbers('s2 s3 s1 s3\ni1 i1 i1 s1\ns1 s9 s1\ni2 i1 i2 s2\ns2 s1 s2 s5\ns3 s1 s5 s9'),
            '$EndElements\n',
          ],
        ];
  const head = [
    `$MeshFormat\n${version} ${Number(binary)} ${size}\n`,
    binary ? numbers('i1') : '',
    '$EndMeshFormat\n',
    NAMES,
  ];
  return Buffer.concat(
    [head, ['$Comments\nabout $Nodes\n$EndComments\n'], ...sections].flat().map((part) => Buffer.from(part)),
  );
}
