import type { Point } from '../../../model/geometry';
import { solveDense } from '../../linalg/dense';
import { dot } from '../../linalg/vector';
import { MaterialPoint } from '../../materials/material';
import type { StagedBody } from './staged-body';
import { transferHistory, UnloadingBulk, type HistoryPoint } from './unloading-bulk';

/** The state last committed, with the displacements and the load factor that it has. */
export interface Committed {
  readonly staged: StagedBody;
  readonly u: Float64Array;
  readonly factor: number;
}

/** Calls the law again at each of a cell's points as they were committed, for their stress and their secant. */
function revisit<T>({ staged, u, factor }: Committed, cell: number, read: (point: MaterialPoint, p: number) => T): T[] {
  const { block, group, start } = staged.discretisation.addresses[cell];
  const integrator = staged.body.assembler.integrators[block];
  const { material } = integrator.block;
  const { stateSize } = material;
  const direction = { extent: (along: Float64Array) => integrator.block.extent(group, along) };
  return staged.discretisation.groupOf(cell).weights.map((_, p) => {
    const state = integrator.point.committed.slice(stateSize * (start + p), stateSize * (start + p + 1));
    const point = new MaterialPoint(material.components.length, state, state.slice(), direction);
    point.strain.set(integrator.strained(group, start + p, u, factor).strain);
    point.wanted = 'secant';
    material.update(point);
    return read(point, p);
  });
}

/** The opening that a cell had smeared across a normal: its mean inelastic strain, times its width. */
export function smearedOpening(committed: Committed, cell: number, [nx, ny]: Point): number {
  const { discretisation } = committed.staged;
  const { block, group } = discretisation.addresses[cell];
  const { elasticity, components } = discretisation.blocks[block].material;
  const n = components.length;
  const rows = components.map((_, i) => [...elasticity.subarray(n * i, n * (i + 1))]);
  const { weights } = discretisation.groupOf(cell);
  const strains = revisit(committed, cell, ({ strain, stress, inelastic }) => {
    if (!inelastic) return 0;
    const elastic = solveDense(rows, Array.from(stress, (value) => [value])); // prettier-ignore
    const cracking = elastic.map(([value], i) => strain[i] - value);
    return cracking[0] * nx * nx + cracking[1] * ny * ny + cracking[n - 1] * nx * ny;
  });
  const { width } = discretisation.blocks[block].band(group, Float64Array.of(nx, ny, 0));
  return Math.max(0, (width * dot(weights, strains)) / weights.reduce((sum, weight) => sum + weight));
}

/** A cell's committed history, with the stiffness that each point has lost behind it if the cell is to unload only. */
function historyOf(committed: Committed, cell: number, isToUnload: boolean): HistoryPoint[] {
  const { discretisation, body } = committed.staged;
  const { block, start } = discretisation.addresses[cell];
  const { material } = discretisation.blocks[block];
  const { positions, weights } = discretisation.groupOf(cell);
  const states = body.assembler.integrators[block].point.committed;
  const lost =
    isToUnload && !(material instanceof UnloadingBulk)
      ? revisit(committed, cell, ({ inelastic, stiffness }) => material.elasticity.map((value, k) => (inelastic ? value - stiffness[k] : 0))) // prettier-ignore
      : undefined;
  return positions.map((position, p) => ({
    position,
    weight: weights[p],
    state: [
      ...states.subarray(material.stateSize * (start + p), material.stateSize * (start + p + 1)),
      ...(lost?.[p] ?? []),
    ],
  }));
}

/** Commits to a body whose cracks have grown what the body before it had committed. */
export function carryOver(committed: Committed, { body, discretisation }: StagedBody): void {
  const old = committed.staged;
  const { host, options } = discretisation.setting;
  const [totals, forces, ...oldStates] = old.body.snapshot();
  const states = discretisation.blocks.map(
    ({ weights, material }) => new Float64Array(weights.length * material.stateSize),
  );
  discretisation.addresses.forEach(({ block, start }, cell) => {
    const { material } = discretisation.blocks[block];
    const { stateSize } = material;
    if (!stateSize) return;
    const from = old.discretisation.addresses[cell];
    const { positions } = discretisation.groupOf(cell);
    const before = old.discretisation.groupOf(cell).positions;
    const hasMoved = positions !== before && String(positions) !== String(before);
    if (!hasMoved && old.discretisation.blocks[from.block].material.stateSize === stateSize) {
      const own = oldStates[from.block].subarray(stateSize * from.start, stateSize * (from.start + positions.length));
      return states[block].set(own, stateSize * start);
    }
    const unloads = material instanceof UnloadingBulk;
    const history = historyOf(committed, cell, unloads);
    const length = options.cohesive?.transferLength ?? host.sizes[cell] / 4;
    positions.forEach((position, p) => {
      const state = hasMoved
        ? transferHistory(history, position, unloads ? material.law.stateSize : stateSize, length)
        : Array.from(history[p].state);
      states[block].set(state.slice(0, stateSize), stateSize * (start + p));
    });
  });
  for (const [stretch, { block, group, start }] of discretisation.interfaces) {
    let [source, isReversed] = [stretch, false];
    while (source.reverses && !old.discretisation.interfaces.has(source))
      [source, isReversed] = [source.reverses, !isReversed];
    const from = old.discretisation.interfaces.get(source);
    const count = discretisation.blocks[block].pointStarts[group + 1] - start;
    for (let p = 0; p < count; p++) {
      const same = isReversed ? count - 1 - p : p;
      states[block][2 * (start + p)] = from ? oldStates[from.block][2 * (from.start + same)] : 0;
      states[block][2 * (start + p) + 1] = stretch.cohesive?.smeared ?? 0;
    }
  }
  const internal = new Float64Array(discretisation.size);
  internal.set(forces);
  body.u.fill(0).set(committed.u);
  body.restore([totals, internal, ...states]);
}
