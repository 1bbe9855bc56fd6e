import { coarsen } from './coarsen';
import type { GainQueue } from './gain-queue';
import type { Graph } from './graph';

/** A vertex's side is 0, 1 or this. No edge joins sides 0 and 1. */
export const SEPARATOR = 2;
const COARSEST = 48;
const LARGEST_SHARE = 0.65;

/** A small vertex separator: found on a much coarser graph, and improved on the way back to the fine one. */
export function findSeparator(graph: Graph, queue: GainQueue, random: () => number, edges?: Int32Array): Uint8Array {
  const size = graph.weights.length;
  const coarse = size > COARSEST ? coarsen(graph, edges, random) : undefined;
  if (!coarse || coarse.graph.weights.length > 0.9 * size) {
    const trials = [0, 1, 2, 3].map(() => {
      const sides = growHalf(graph, Math.floor(random() * size));
      return { sides, cost: improve(graph, sides, queue) };
    });
    return trials.reduce((best, trial) => (trial.cost < best.cost ? trial : best)).sides;
  }
  const coarseSides = findSeparator(coarse.graph, queue, random, coarse.edgeWeights);
  const sides = new Uint8Array(size);
  for (let v = 0; v < size; v++) sides[v] = coarseSides[coarse.parent[v]];
  improve(graph, sides, queue);
  return sides;
}

/** Grows side 0 breadth first until it outweighs side 1. Its frontier is the separator. */
function growHalf({ starts, items, weights }: Graph, seed: number): Uint8Array {
  const sides = new Uint8Array(weights.length).fill(1);
  let lead = -weights.reduce((sum, weight) => sum + weight, 0);
  const reached: number[] = [];
  const reach = (v: number): void => {
    sides[v] = SEPARATOR;
    lead += weights[v];
    reached.push(v);
  };
  reach(seed);
  for (let head = 0; lead < 0; head++) {
    if (head === reached.length) reach(sides.indexOf(1));
    const v = reached[head];
    sides[v] = 0;
    lead += weights[v];
    for (let k = starts[v]; k < starts[v + 1]; k++) if (sides[items[k]] === 1) reach(items[k]);
  }
  return sides;
}

/** The separator's weight, with a mild penalty on unequal sides. */
function costOf(totals: Int32Array): number {
  const imbalance = (totals[0] - totals[1]) / (totals[0] + totals[1] + 1);
  return (totals[SEPARATOR] + 0.5) / (1 - imbalance * imbalance);
}

/** Fiduccia-Mattheyses passes, each of which pushes the separator one way and keeps the best position that it saw. */
function improve(graph: Graph, sides: Uint8Array, queue: GainQueue): number {
  const { starts, items, weights } = graph;
  const totals = new Int32Array(3);
  let separator: number[] = [];
  for (let v = 0; v < sides.length; v++) {
    totals[sides[v]] += weights[v];
    if (sides[v] === SEPARATOR) separator.push(v);
  }
  const heaviest = LARGEST_SHARE * (totals[0] + totals[1] + totals[SEPARATOR]);
  const move = (v: number, side: number): void => {
    totals[sides[v]] -= weights[v];
    totals[(sides[v] = side)] += weights[v];
  };
  const enqueue = (v: number, from: number): void => {
    let gain = weights[v];
    for (let k = starts[v]; k < starts[v + 1]; k++) if (sides[items[k]] === from) gain -= weights[items[k]];
    queue.push(v, gain);
  };

  let best = costOf(totals);
  for (let to = totals[0] < totals[1] ? 0 : 1, idle = 0; idle < 2; to = 1 - to) {
    const from = 1 - to;
    const patience = Math.min(3 * separator.length, 300);
    const moved: number[] = [];
    for (const v of separator) enqueue(v, from);
    idle++;
    for (let fruitless = 0; queue.size > 0 && fruitless < patience && totals[to] < heaviest; fruitless++) {
      const v = queue.pop();
      move(v, to);
      moved.push(v);
      for (let k = starts[v]; k < starts[v + 1]; k++) {
        const u = items[k];
        if (sides[u] !== from) continue;
        move(u, SEPARATOR);
        moved.push(u);
        separator.push(u);
        for (let e = starts[u]; e < starts[u + 1]; e++) queue.raise(items[e], weights[u]);
        enqueue(u, from);
      }
      if (costOf(totals) < best) {
        best = costOf(totals);
        moved.length = fruitless = idle = 0;
      }
    }
    queue.clear();
    for (const v of moved.reverse()) move(v, sides[v] === to ? SEPARATOR : from);
    separator = separator.filter((v) => sides[v] === SEPARATOR);
  }
  return best;
}
