import type { Model } from './model';
import { isRecord } from './parameter';

const WIDTH = 110;

function write(value: unknown, indent: string): string {
  if (!Array.isArray(value) && !isRecord(value)) return JSON.stringify(value);
  const inner = `${indent}  `;
  const parts = Array.isArray(value)
    ? value.filter((item) => item !== undefined).map((item) => write(item, inner))
    : Object.entries(value).flatMap(([key, item]) =>
        item === undefined ? [] : `${JSON.stringify(key)}: ${write(item, inner)}`,
      );
  const [open, close] = Array.isArray(value) ? '[]' : '{}';
  const flat = `${open}${parts.join(', ')}${close}`;
  if (indent.length + flat.length <= WIDTH) return flat;
  return `${open}\n${inner}${parts.join(`,\n${inner}`)}\n${indent}${close}`;
}

/** JSON with each short object or list on one line, so that a saved model is easy to read and to compare. */
export const serialiseModel = (model: Model): string => `${write(model, '')}\n`;
