export const gzip = (parts: BlobPart[]): Promise<Blob> =>
  new Response(new Blob(parts).stream().pipeThrough(new CompressionStream('gzip'))).blob();

/** Deflate packs no more tightly than this. */
const BEST_RATIO = 1032;

/**
 * The last four bytes announce the size, so a file that is too large is refused unread, and no more than it announces is
 * ever unpacked. In one that is cut short they are anything, and may seem too large. The checksum shows other damage.
 */
export async function gunzip(packed: Blob, limit: number): Promise<Uint8Array<ArrayBuffer> | 'damaged' | 'too large'> {
  const [start, end] = await Promise.all([packed.slice(0, 2), packed.slice(-4)].map((part) => part.arrayBuffer()));
  if (end.byteLength < 4 || new DataView(start).getUint16(0) !== 0x1f8b) return 'damaged';
  const size = new DataView(end).getUint32(0, true);
  if (size > BEST_RATIO * packed.size) return 'damaged';
  if (size > limit) return 'too large';
  const reader = packed.stream().pipeThrough(new DecompressionStream('gzip')).getReader();
  const bytes = new Uint8Array(size);
  let at = 0;
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      if (at + next.value.length > size) {
        await reader.cancel();
        return 'damaged';
      }
      bytes.set(next.value, at);
      at += next.value.length;
    }
  } catch {
    return 'damaged';
  }
  return at === size ? bytes : 'damaged';
}
