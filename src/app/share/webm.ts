type Part = Uint8Array<ArrayBuffer>;

export interface VideoChunk {
  readonly data: Part;
  readonly milliseconds: number;
  readonly isKey: boolean;
}

const bytes = (value: number, count: number): Part =>
  Uint8Array.from({ length: count }, (_, i) => Math.floor(value / 256 ** (count - 1 - i)) % 256);

/** An element of EBML (RFC 8794), with its size in the longest form. */
function element(id: number, ...content: (Part | Part[])[]): Part[] {
  const parts = content.flat();
  const size = parts.reduce((sum, { length }) => sum + length, 0);
  return [bytes(id, Math.ceil(id.toString(16).length / 2)), Uint8Array.of(1), bytes(size, 7), ...parts];
}

const whole = (id: number, value: number): Part[] => element(id, bytes(value, 4));
const text = (id: number, value: string): Part[] => element(id, new TextEncoder().encode(value));

/** A WebM file of one VP8 track. The numbers are those of Matroska's elements (RFC 9559). */
export function webm(chunks: readonly VideoChunk[], width: number, height: number, milliseconds: number): Blob {
  const duration = new Uint8Array(8);
  new DataView(duration.buffer).setFloat64(0, milliseconds);
  const header = element(0x1a45dfa3, text(0x4282, 'webm'), whole(0x4287, 2), whole(0x4285, 2));
  const info = element(
    0x1549a966,
    whole(0x2ad7b1, 1e6),
    text(0x4d80, 'Fissura'),
    text(0x5741, 'Fissura'),
    element(0x4489, duration),
  );
  const video = element(0xe0, whole(0xb0, width), whole(0xba, height));
  const tracks = element(
    0x1654ae6b,
    element(0xae, whole(0xd7, 1), whole(0x73c5, 1), whole(0x83, 1), text(0x86, 'V_VP8'), video),
  );
  // Each picture is a cluster of its own, with one simple block of track 1.
  const clusters = chunks.map(({ data, milliseconds: time, isKey }) =>
    element(0x1f43b675, whole(0xe7, time), element(0xa3, Uint8Array.of(0x81, 0, 0, isKey ? 0x80 : 0), data)),
  );
  return new Blob([...header, ...element(0x18538067, info, tracks, clusters.flat())], { type: 'video/webm' });
}
