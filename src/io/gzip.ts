export const gzip = (parts: BlobPart[]): Promise<Blob> =>
  new Response(new Blob(parts).stream().pipeThrough(new CompressionStream('gzip'))).blob();

/** Its checksum makes sure that damage is noticed. No more than `limit` bytes are ever unpacked. */
export async function gunzip(packed: Blob, limit: number): Promise<Uint8Array<ArrayBuffer> | 'damaged' | 'too large'> {
  const reader = packed.stream().pipeThrough(new DecompressionStream('gzip')).getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      chunks.push(next.value);
      if ((size += next.value.length) <= limit) continue;
      await reader.cancel();
      return 'too large';
    }
  } catch {
    return 'damaged';
  }
  const bytes = new Uint8Array(size);
  chunks.reduce((at, chunk) => (bytes.set(chunk, at), at + chunk.length), 0);
  return bytes;
}
