/** The six sides of the cube from −1 to 1 in n × n elements, each side a group, with every point moved by `map`. */
export function cubeSkin(n: number, element: string, map = (point: number[]) => point, first = 0) {
  const numbers = new Map<string, number>();
  const nodes: number[][] = [];
  const nodeAt = (point: number[]): number => {
    if (!numbers.has(String(point))) numbers.set(String(point), first + nodes.push(map(point)) - 1);
    return numbers.get(String(point));
  };
  const patterns = {
    quad4: [[[0, 0], [2, 0], [2, 2], [0, 2]]],
    quad8: [[[0, 0], [2, 0], [2, 2], [0, 2], [1, 0], [2, 1], [1, 2], [0, 1]]],
    tri3: [[[0, 0], [2, 0], [2, 2]], [[0, 0], [2, 2], [0, 2]]],
  }[element]; // prettier-ignore
  const blocks = [0, 1, 2].flatMap((axis) =>
    [-1, 1].map((side) => ({
      element,
      groups: [`${side < 0 ? '-' : '+'}${'xyz'[axis]}`],
      cells: Array.from({ length: n * n }).flatMap((_, c) =>
        patterns.map((pattern) =>
          pattern.map(([i, j]) =>
            nodeAt([(2 * (c % n) + i) / n - 1, (2 * Math.floor(c / n) + j) / n - 1].toSpliced(axis, 0, side)),
          ),
        ),
      ),
    })),
  );
  return { nodes, blocks };
}
