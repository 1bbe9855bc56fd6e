import { expect, test } from 'vitest';
import { cellExtent } from '../mesh';
import { auditMesh, meshModel, randomDrawing } from './testing';

test.each([...Array(32).keys()])('random drawing %i gets a sound mesh', (seed) => {
  const { model, area, boundary } = randomDrawing(seed);
  expect(auditMesh(model, meshModel(model), area, boundary).faults).toEqual([]);
});

test('the audit notices a missing cell and a folded cell', () => {
  const { model, area, boundary } = randomDrawing(4);
  const mesh = meshModel(model);
  const faultsOf = (cells) => auditMesh(model, { ...mesh, cells }, area, boundary).faults.join();
  const widths = mesh.cells.map((cell) => cellExtent(mesh, cell, [1, 0, 0]));
  const widest = widths.indexOf(Math.max(...widths));
  expect(faultsOf(mesh.cells.toSpliced(widest, 1))).toMatch(/not on the drawing.*the area/);
  const { shape, nodes } = mesh.cells[widest];
  expect(faultsOf(mesh.cells.with(widest, { shape, nodes: nodes.toReversed() }))).toMatch(/overlap.*folded/);
});
