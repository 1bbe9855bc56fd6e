import { isRecord } from '../parameter';
import { formatPath, InputError, type Path } from '../problem';
import { quote, suggest } from '../wording';

const KEY = /\.?([^.[\]]+)|\[(\d+)\]|\[("(?:[^"\\\p{Cc}]|\\["\\])*")\]/uy;

/** The keys of a parameter's path such as `materials.concrete.ft` or `loads[0].force[1]`, as messages write them. */
export function parsePath(text: string): Path | undefined {
  const keys: (string | number)[] = [];
  for (KEY.lastIndex = 0; KEY.lastIndex < text.length;) {
    const match = KEY.exec(text);
    if (!match) return undefined;
    keys.push(match[1] ?? (match[2] ? Number(match[2]) : (JSON.parse(match[3]) as string)));
  }
  return keys.length ? keys : undefined;
}

/** An item of a list goes by its number or by its name. */
function keyIn(parent: unknown, key: string | number): string | number | undefined {
  if (!Array.isArray(parent)) return isRecord(parent) ? key : undefined;
  const index = typeof key === 'number' ? key : parent.findIndex((item) => isRecord(item) && item.name === key);
  return index >= 0 && index <= parent.length ? index : undefined;
}

const childOf = (parent: unknown, key: string | number | undefined): unknown =>
  key !== undefined && Object.hasOwn(parent as object, key) ? Reflect.get(parent as object, key) : undefined;

/** Nothing if there is no such value. */
export const readParameter = (root: unknown, parameter: string): unknown =>
  parsePath(parameter)?.reduce((parent, key) => childOf(parent, keyIn(parent, key)), root);

function namesIn(parent: unknown): string[] {
  if (!Array.isArray(parent)) return isRecord(parent) ? Object.keys(parent) : [];
  return parent.map((item, i) => (isRecord(item) && typeof item.name === 'string' ? item.name : `[${i}]`));
}

/** A copy that shares whatever it can with `root`. Null removes the value. */
export function writeParameter(root: unknown, parameter: string, value: unknown): unknown {
  const path = parsePath(parameter);
  if (!path) throw new InputError([], `${quote(parameter)} is not the path of a parameter, such as "mesh.size".`);
  const write = (parent: unknown, depth: number): unknown => {
    const key = keyIn(parent, path[depth]);
    const isLast = depth === path.length - 1;
    const old = childOf(parent, key);
    if (key === undefined || (!isLast && old === undefined)) {
      const hint = suggest(String(path[depth]), namesIn(parent));
      throw new InputError([], `The model has no ${formatPath(path.slice(0, depth + 1))}. ${hint}`);
    }
    const child = isLast ? value : write(old, depth + 1);
    if (Array.isArray(parent)) return parent.toSpliced(Number(key), 1, ...(child === null ? [] : [child]));
    if (child !== null) return { ...(parent as object), [key]: child };
    return Object.fromEntries(Object.entries(parent as object).filter(([other]) => other !== key));
  };
  return write(root, 0);
}
