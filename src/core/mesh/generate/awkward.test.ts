import { expect, test } from 'vitest';
import { auditMesh, meshModel, randomDrawing } from './testing';

// In 323, a side to be fixed crosses one that ends on the triangle around everything.
test.each([...Array(32).keys(), 323])('random drawing %i gets a sound mesh', (seed) => {
  const { model, area, boundary } = randomDrawing(seed);
  expect(auditMesh(model, meshModel(model), area, boundary).faults).toEqual([]);
});

test('the audit notices a missing cell and a folded cell', () => {
  const { model, area, boundary } = randomDrawing(4);
  const mesh = meshModel(model);
  const faultsOf = (cells) => auditMesh(model, { ...mesh, cells }, area, boundary).faults.join();
  const middle = mesh.cells.length >> 1;
  expect(faultsOf(mesh.cells.toSpliced(middle, 1))).toMatch(/not on the drawing.*the area/);
  const { shape, nodes } = mesh.cells[middle];
  expect(faultsOf(mesh.cells.with(middle, { shape, nodes: nodes.toReversed() }))).toMatch(/overlap.*folded/);
});
