import type { Model } from '../model/model';
import { InputError } from '../model/problem';
import { quote } from '../model/wording';
import { readTable } from './table';
import { decodeText } from './text';

/** The times and the values in the first two columns of a CSV file. */
export function readTimeTable(name: string, bytes: Uint8Array): [number, number][] {
  const refuse = (cause: string): never => {
    throw new InputError([], `${name}: ${cause}`);
  };
  const { columns, doubt } = readTable(name, decodeText(bytes));
  if (doubt)
    refuse(
      `${quote(doubt)} could have a decimal comma or a thousands separator. Write the numbers with decimal points.`,
    );
  const { unit } = columns[0];
  const seconds =
    unit === 'ms'
      ? 1e-3
      : /^[µμu]s$/.test(unit)
        ? 1e-6
        : /^(s|secs?|seconds?)?$/i.test(unit)
          ? 1
          : refuse(`its times are in ${quote(unit)}. Give them in s or ms.`);
  const points = columns[0].values
    .map((time, i): [number, number] => [seconds * time, columns[1].values[i]])
    .filter((point) => point.every(Number.isFinite));
  if (points.length < 2) refuse('a time function needs at least two rows with a time and a value.');
  const back = points.find(([time], i) => i > 0 && time < points[i - 1][0]);
  return back ? refuse(`the time ${back[0]} s is earlier than the one before it.`) : points;
}

/** The model with the tables that its time functions name read in. */
export function embedTimeTables(model: Model, readBeside: (file: string) => Uint8Array): Model {
  const loads = model.loads.map((load) => {
    if (load.time?.type !== 'table' || load.time.file === undefined) return load;
    const { file, ...time } = load.time;
    return { ...load, time: { ...time, points: readTimeTable(file, readBeside(file)) } };
  });
  return { ...model, loads };
}
