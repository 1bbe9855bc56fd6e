/** A piece of a file: text in UTF-8, bytes, or bytes that are to be written in base 64. */
export type Chunk = string | Uint8Array | { readonly base64: Uint8Array };

const DIGITS = new TextEncoder().encode('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/');

export function bytesOf(chunk: Chunk): Uint8Array {
  if (typeof chunk === 'string') return new TextEncoder().encode(chunk);
  if (!('base64' in chunk)) return chunk;
  const bytes = new Uint8Array(3 * Math.ceil(chunk.base64.length / 3));
  bytes.set(chunk.base64);
  const text = new Uint8Array((4 * bytes.length) / 3);
  for (let i = 0, at = 0; i < bytes.length; i += 3, at += 4) {
    const bits = (bytes[i] << 16) | (bytes[i + 1] << 8) | bytes[i + 2];
    text[at] = DIGITS[bits >> 18];
    text[at + 1] = DIGITS[(bits >> 12) & 63];
    text[at + 2] = DIGITS[(bits >> 6) & 63];
    text[at + 3] = DIGITS[bits & 63];
  }
  return text.fill('='.charCodeAt(0), text.length - (bytes.length - chunk.base64.length));
}
