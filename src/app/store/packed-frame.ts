import type { Frame } from '../../core/results/frame';

/** A field that is mostly zero keeps its other values exactly. One that is not keeps them as 16-bit floats. */
type PackedField =
  | Float32Array
  | { readonly length: number; readonly indices: Uint32Array; readonly values: Float32Array }
  | { readonly halves: Uint16Array; readonly scale: number };

/** A frame as it is stored. Any frame is also a packed one. */
export type PackedFrame = Omit<Frame, 'fields'> & { readonly fields: Readonly<Record<string, PackedField>> };

/** Beyond this, a run's stresses and strains are stored to three digits. */
export const EXACT_BYTES = 64 * 2 ** 20;

// A half has a sign, 5 bits of exponent and 10 of fraction, so 3 digits over 9 powers of ten. Scaled until the largest
// value is near 2⁻⁹⁶, a 32-bit float has these very bits at the bottom of its exponent and the top of its fraction.
const LARGEST_HALF = 2 ** -96;
const DROPPED_BITS = 13;

function packField(field: Float32Array, exact: boolean): PackedField {
  let [count, largest] = [0, 0];
  for (let i = 0; i < field.length; i++) {
    if (field[i] !== 0) count++;
    largest = Math.max(largest, Math.abs(field[i]));
  }
  if (count < field.length / 4) {
    const indices = new Uint32Array(count);
    for (let i = 0, k = 0; k < count; i++) if (field[i] !== 0) indices[k++] = i;
    return { length: field.length, indices, values: Float32Array.from(indices, (i) => field[i]) };
  }
  if (exact || !Number.isFinite(largest)) return field;
  const scale = largest / LARGEST_HALF;
  const scaled = new Float32Array(field.length);
  for (let i = 0; i < field.length; i++) scaled[i] = field[i] / scale;
  const bits = new Uint32Array(scaled.buffer);
  const halves = new Uint16Array(field.length);
  for (let i = 0; i < field.length; i++)
    halves[i] = ((bits[i] >>> 16) & 0x8000) | (((bits[i] & 0x7fffffff) + (1 << (DROPPED_BITS - 1))) >>> DROPPED_BITS);
  return { halves, scale };
}

function unpackField(field: PackedField): Float32Array {
  if (field instanceof Float32Array) return field;
  if ('indices' in field) {
    const values = new Float32Array(field.length);
    field.indices.forEach((index, k) => (values[index] = field.values[k]));
    return values;
  }
  const { halves, scale } = field;
  const values = new Float32Array(halves.length);
  const bits = new Uint32Array(values.buffer);
  for (let i = 0; i < halves.length; i++)
    bits[i] = ((halves[i] & 0x8000) << 16) | ((halves[i] & 0x7fff) << DROPPED_BITS);
  for (let i = 0; i < halves.length; i++) values[i] *= scale;
  return values;
}

/** Displacements are always kept exactly, since crack openings are their differences. Other fields are if `exact`. */
export function packFrame(frame: Frame, exact: boolean): PackedFrame {
  const fields = Object.entries(frame.fields).map(([name, field]) => [
    name,
    packField(field, exact || name === 'displacement'),
  ]);
  return { ...frame, fields: Object.fromEntries(fields) };
}

const RECENT = 4;
const recent = new Map<PackedFrame, Frame>();

/** Each field is unpacked when it is first read. A frame that was asked for lately is the same object again. */
export function unpackFrame(packed: PackedFrame): Frame {
  let frame = recent.get(packed);
  if (!frame) {
    const fields: Record<string, Float32Array> = {};
    for (const [name, field] of Object.entries(packed.fields)) {
      let values: Float32Array | undefined;
      Object.defineProperty(fields, name, { enumerable: true, get: () => (values ??= unpackField(field)) });
    }
    frame = { ...packed, fields };
  }
  recent.delete(packed);
  recent.set(packed, frame);
  for (const oldest of recent.keys()) if (recent.size > RECENT) recent.delete(oldest);
  return frame;
}

export const bytesOf = ({ fields }: PackedFrame): number =>
  Object.values(fields)
    .flatMap((field): unknown[] => (field instanceof Float32Array ? [field] : Object.values(field)))
    .reduce<number>((sum, part) => sum + (ArrayBuffer.isView(part) ? part.byteLength : 0), 0);
