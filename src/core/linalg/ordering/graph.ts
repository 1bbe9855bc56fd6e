import { listCount, type Lists, type Pattern } from '../sparse';

/** Neighbour lists without self-loops, with a weight for each vertex. */
export interface Graph extends Lists {
  readonly weights: Int32Array;
}

/**
 * Merges runs of equations that have the same neighbours, such as those of one node.
 * Vertex v of the graph stands for equations first[v] up to first[v + 1].
 */
export function compress(pattern: Pattern): { graph: Graph; first: Int32Array } {
  const size = listCount(pattern);
  const vertexOf = new Int32Array(size);
  const first: number[] = [];
  for (let row = 0; row < size; row++) {
    if (row === 0 || !repeatsPrevious(pattern, row)) first.push(row);
    vertexOf[row] = first.length - 1;
  }
  const count = first.length;
  first.push(size);
  const starts = new Int32Array(count + 1);
  const items = new Int32Array(pattern.items.length);
  const weights = new Int32Array(count);
  let end = 0;
  for (let v = 0; v < count; v++) {
    for (let k = pattern.starts[first[v]]; k < pattern.starts[first[v] + 1]; k++) {
      const u = vertexOf[pattern.items[k]];
      if (u !== v && first[u] === pattern.items[k]) items[end++] = u;
    }
    starts[v + 1] = end;
    weights[v] = first[v + 1] - first[v];
  }
  return { graph: { starts, items: items.slice(0, end), weights }, first: Int32Array.from(first) };
}

function repeatsPrevious({ starts, items }: Pattern, row: number): boolean {
  const length = starts[row + 1] - starts[row];
  if (length !== starts[row] - starts[row - 1]) return false;
  for (let k = starts[row]; k < starts[row + 1]; k++) if (items[k] !== items[k - length]) return false;
  return true;
}

/** The graph among the given vertices. `local` is scratch space, all −1 before and after. */
export function subgraph(graph: Graph, vertices: Int32Array, local: Int32Array): Graph {
  let capacity = 0;
  for (let i = 0; i < vertices.length; i++) {
    local[vertices[i]] = i;
    capacity += graph.starts[vertices[i] + 1] - graph.starts[vertices[i]];
  }
  const starts = new Int32Array(vertices.length + 1);
  const items = new Int32Array(capacity);
  const weights = new Int32Array(vertices.length);
  let end = 0;
  for (let i = 0; i < vertices.length; i++) {
    const v = vertices[i];
    for (let k = graph.starts[v]; k < graph.starts[v + 1]; k++) {
      if (local[graph.items[k]] >= 0) items[end++] = local[graph.items[k]];
    }
    starts[i + 1] = end;
    weights[i] = graph.weights[v];
  }
  for (let i = 0; i < vertices.length; i++) local[vertices[i]] = -1;
  return { starts, items, weights };
}
