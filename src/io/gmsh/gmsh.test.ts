import { expect, test } from 'vitest';
import { readGmsh } from './index';

const NAMES = '$PhysicalNames\n2\n1 1 "left edge"\n2 2 "béton"\n$EndPhysicalNames\n';
const MESH = {
  nodes: [[0, 0], [2, 0], [2, 1], [0, 1]], // prettier-ignore
  blocks: [
    { element: 'line2', groups: ['left edge'], cells: [[3, 0]] },
    { element: 'tri3', groups: ['béton', 'surface 7'], cells: [[0, 1, 2], [0, 2, 3]] }, // prettier-ignore
  ],
};

/** Numbers are marked i for an int, s for a size and d for a double. */
function write(version, { binary = false, size = 8, bigEndian = false } = {}) {
  const numbers = (text) => {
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
  const triangles = (tag) =>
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

test.each([
  ['2.2', {}],
  ['2.2', { binary: true }],
  ['4.1', {}],
  ['4.1', { binary: true }],
  ['4.1', { binary: true, size: 4, bigEndian: true }],
])('reads version %s %j, and refuses it cut off anywhere', (version, options) => {
  const bytes = write(version, options);
  expect(readGmsh('a.msh', bytes)).toEqual(MESH);
  for (let end = 0; end < bytes.length - 1; end++)
    expect(() => readGmsh('a.msh', bytes.subarray(0, end))).toThrow(/^a\.msh/);
});

test('line ends, byte order marks and code pages change nothing', () => {
  const text = write('4.1').toString().replaceAll('\n', '\r\n');
  for (const bytes of [
    Buffer.from(`\ufeff${text}`),
    Buffer.from(`\ufeff${text}`, 'utf16le'),
    Buffer.from(text, 'latin1'),
  ]) {
    expect(readGmsh('a.msh', bytes)).toEqual(MESH);
  }
});

test.each([
  ['5 2 1 0', '5 2 x 0', 'a.msh, line 16: a number is expected in $Nodes, not "x".'],
  ['$Nodes\n4', '$Nodes\n4000000000', '$Nodes holds fewer entries than it announces'],
  ['1 1 5 9', '1 1 5 8', 'element 3 uses node 8, which is not in $Nodes'],
  ['2.2 0', '4 0', 'version 4 of the format is not supported'],
])('a file with %j changed to %j is refused', (from, to, message) => {
  expect(() => readGmsh('a.msh', Buffer.from(write('2.2').toString().replace(from, to)))).toThrow(message);
});
