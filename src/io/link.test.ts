import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import panel from '../../public/examples/l-panel.json';
import { parseModel } from '../model/parse';
import { readLink, writeLink } from './link';

const shared = { model: parseModel({ ...panel, title: '<b>Ł & "€"</b>' }), view: { field: 'stress.xx' }, solve: true };
const linkOf = (content) => `v1=${gzipSync(content).toString('base64url')}`;

test('a link carries the model, its lesson and the view, also through mail that wraps it', async () => {
  const link = await writeLink(shared);
  expect(await readLink(link)).toEqual(shared);
  expect(await readLink(`${link.slice(0, 70)}%0D%0A${link.slice(70)}.`)).toEqual(shared);
});

test('a link that is cut or changed anywhere is refused', async () => {
  const link = await writeLink(shared);
  for (let at = 20; at < link.length - 1; at += 97) {
    await expect(readLink(link.slice(0, at))).rejects.toThrow('damaged or cut short');
    const changed = link.slice(0, at) + (link[at] === 'A' ? 'B' : 'A') + link.slice(at + 1);
    await expect(readLink(changed)).rejects.toThrow('damaged or cut short');
  }
});

test.each([
  ['unpacks to too much', () => linkOf(Buffer.alloc(40e6, ' ')), 'holds more than 32 MB'],
  ['is too long', () => `v1=${'A'.repeat(2e6)}`, 'the limit is 2,000,000'],
  ['is of a later version', () => 'v2=AAAA', 'is of version 2, and this Fissura reads up to version 1'],
  ['is not JSON', () => linkOf('{"model":'), 'ends too early'],
  [
    'has a faulty model',
    () => linkOf(JSON.stringify({ model: { ...panel, units: 'ell' } })),
    'units: "ell" is not known',
  ],
])('a link that %s is refused with the reason', (_, link, reason) => expect(readLink(link())).rejects.toThrow(reason));
