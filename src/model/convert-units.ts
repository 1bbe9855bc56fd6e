import { unitOfColumn } from './columns';
import { describeSchema, type Field } from './fields';
import type { Loop, Vertex } from './geometry';
import { materialSchema } from './material';
import { modelSchema, type Model } from './model';
import { QUANTITIES } from './monitor';
import { isRecord } from './parameter';
import { convert, type Dimension, type UnitSystem } from './units';

type Scale = (value: number, dimension: Dimension) => number;

const PLACE_LENGTHS = ['point', 'segment', 'circle', 'box', 'through'];
/** The keys of a control that are in the unit of the monitor that it names. */
const AS_MONITOR = ['reaches', 'to', 'through'];

const mapEntries = (record: object, change: (key: string, value: unknown) => unknown): Record<string, unknown> =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(key, value)]));

/** A formula takes its x, y and z back to the old unit of length, and its value on to the new unit. */
function scaleFormula(formula: string, dimension: Dimension, scale: Scale): string {
  const [length, factor] = [scale(1, 'length'), scale(1, dimension)];
  const moved = length === 1 ? formula : formula.replace(/\b[xyz]\b/g, (name) => `(${name}/${length})`);
  return factor === 1 ? moved : `${factor}*(${moved})`;
}

function converter(model: Model, scale: Scale): (field: Field, value: unknown, inherited?: Dimension) => unknown {
  const numbers = (value: unknown, unit: Dimension): unknown =>
    Array.isArray(value)
      ? value.map((item) => numbers(item, unit))
      : typeof value === 'number'
        ? scale(value, unit)
        : value;
  return function walk(field, value, inherited = 'none'): unknown {
    const unit = field.unit === 'none' ? inherited : (field.unit ?? inherited);
    if (field.kind === 'number')
      return typeof value === 'string' ? scaleFormula(value, unit, scale) : numbers(value, unit);
    if (Array.isArray(value) && field.kind === 'list') return value.map((item) => walk(field.item, item, unit));
    if (Array.isArray(value) && field.kind === 'tuple') return value.map((item, i) => walk(field.items[i], item, unit));
    if (!isRecord(value)) return value;
    if (field.kind === 'place')
      return mapEntries(value, (key, part) => (PLACE_LENGTHS.includes(key) ? numbers(part, 'length') : part));
    if (field.kind === 'variants') return walk(field.variants[String(value[field.key])], value);
    if (field.kind !== 'object') return value;
    const monitor = model.monitors.find(({ name }) => name === value.monitor);
    return mapEntries(value, (key, part) => {
      const own = monitor && AS_MONITOR.includes(key) ? QUANTITIES[monitor.quantity].unit : undefined;
      return Object.hasOwn(field.fields, key) ? walk(field.fields[key], part, own) : part;
    });
  };
}

/**
 * The same problem in another system of units. Every number is converted by the unit that its schema gives it. A lesson
 * is left out, since its text, sliders and variants are written in the old units.
 */
export function convertUnits(model: Model, units: UnitSystem): Model {
  if (units === model.units) return model;
  // Converting back gives round numbers again.
  const scale: Scale = (value, dimension) => {
    const exact = convert(value, dimension, model.units, units);
    const rounded = Number(exact.toPrecision(11));
    return dimension === 'none' ? value : Math.abs(rounded - exact) <= 2e-14 * Math.abs(exact) ? rounded : exact;
  };
  const walk = converter(model, scale);
  const length = (value: number): number => scale(value, 'length');
  const vertex = ([x, y, ...rest]: Vertex): Vertex => [length(x), length(y), ...rest];
  const loop = (own: Loop): Loop =>
    Array.isArray(own)
      ? own.map(vertex)
      : { circle: [length(own.circle[0]), length(own.circle[1]), length(own.circle[2])] };

  const { geometry, mesh, experiment } = model;
  const next = walk(describeSchema(modelSchema), {
    ...model,
    mesh: { ...mesh, nodes: undefined, blocks: undefined },
  }) as Model;
  const materials = describeSchema(materialSchema);
  delete next.lesson;
  next.units = units;
  next.materials = mapEntries(model.materials, (_, law) => walk(materials, law)) as Model['materials'];
  next.geometry.regions = geometry.regions.map((own) => ({
    ...own,
    outline: loop(own.outline),
    holes: own.holes.map(loop),
  }));
  next.geometry.cracks = geometry.cracks.map((own) => ({
    ...own,
    path: own.path.map(([x, y]) => [length(x), length(y)]),
  }));
  next.mesh.blocks = mesh.blocks;
  next.mesh.nodes = mesh.nodes?.map((node) => node.map((x) => x && length(x)) as Vertex);
  if (!mesh.nodes) for (const key of ['nodes', 'blocks']) Reflect.deleteProperty(next.mesh, key);
  if (experiment && next.experiment) {
    next.experiment.curves = experiment.curves.map((curve) => {
      const [x, y] = curve.columns.map((column) => unitOfColumn(model, column));
      return { ...curve, points: curve.points.map((p) => [scale(p[0], x), scale(p[1], y)]) };
    });
  }
  return next;
}
