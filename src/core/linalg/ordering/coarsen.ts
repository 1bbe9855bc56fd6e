import type { Graph } from './graph';

export interface Coarsening {
  readonly graph: Graph;
  /** How many edges of the finest graph each edge stands for. */
  readonly edgeWeights: Int32Array;
  /** The coarse vertex of each fine one. */
  readonly parent: Int32Array;
}

/** Halves a graph by joining vertices in pairs along heavy edges (Karypis and Kumar's matching). */
export function coarsen(fine: Graph, fineEdges: Int32Array | undefined, random: () => number): Coarsening {
  const size = fine.weights.length;
  const mate = match(fine, fineEdges, random);
  const parent = new Int32Array(size);
  let count = 0;
  for (let v = 0; v < size; v++) if (mate[v] >= v) parent[v] = parent[mate[v]] = count++;

  const starts = new Int32Array(count + 1);
  const items = new Int32Array(fine.starts[size]);
  const edgeWeights = new Int32Array(items.length);
  const weights = new Int32Array(count);
  const slot = new Int32Array(count).fill(-1);
  let end = 0;
  for (let v = 0; v < size; v++) {
    if (mate[v] < v) continue;
    const c = parent[v];
    for (let member = v; ; member = mate[v]) {
      weights[c] += fine.weights[member];
      for (let k = fine.starts[member]; k < fine.starts[member + 1]; k++) {
        const u = parent[fine.items[k]];
        if (u === c) continue;
        if (slot[u] < starts[c]) items[(slot[u] = end++)] = u;
        edgeWeights[slot[u]] += fineEdges ? fineEdges[k] : 1;
      }
      if (member === mate[v]) break;
    }
    starts[c + 1] = end;
  }
  return { graph: { starts, items, weights }, edgeWeights, parent };
}

function match({ starts, items, weights }: Graph, edges: Int32Array | undefined, random: () => number): Int32Array {
  const size = weights.length;
  const visits = new Int32Array(size);
  for (let i = 0; i < size; i++) {
    // Shuffled only locally, which is random enough and kind to the cache.
    const j = i - Math.floor(random() * Math.min(i + 1, 256));
    visits[i] = visits[j];
    visits[j] = i;
  }
  const mate = new Int32Array(size).fill(-1);
  for (let i = 0; i < size; i++) {
    const v = visits[i];
    if (mate[v] >= 0) continue;
    let best = v;
    let bestScore = 0;
    for (let k = starts[v]; k < starts[v + 1]; k++) {
      const u = items[k];
      if (mate[u] >= 0) continue;
      const edge = edges ? edges[k] : 1;
      const score = (edge * edge) / weights[u];
      if (score > bestScore) {
        best = u;
        bestScore = score;
      }
    }
    mate[v] = best;
    mate[best] = v;
  }
  return mate;
}
