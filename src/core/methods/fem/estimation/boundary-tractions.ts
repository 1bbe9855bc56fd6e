import { barAt } from '../../../../model/bars';
import { spaceOf } from '../../../../model/spaces';
import { solveDense, type Rows } from '../../../linalg/dense';
import { listAt } from '../../../linalg/sparse';
import { dot } from '../../../linalg/vector';
import { normalAt } from '../../../mesh/mapping';
import { topologyOf, type Facet } from '../../../mesh/topology';
import { minus, scaled, unit, type Vector } from '../../../mesh/vectors';
import type { Discretisation } from '../../assembly/discretisation';
import { forcesOf, type SiteForce } from '../../forces';
import { axisRestraints, loadRestraints, springRestraints, supportAxes, supportRestraints } from '../../restraints';
import type { Specimen } from '../../specimen';

/** Adds a value to the list that a map has for a key. */
const file = <Value>(map: Map<number, Value[]>, key: number, value: Value): unknown =>
  map.get(key)?.push(value) ?? map.set(key, [value]);

/** The part of a vector that is at right angles to some orthonormal ones. */
const across = (vector: Vector, axes: readonly Vector[]): Vector =>
  axes.reduce((rest, axis) => minus(rest, scaled(axis, dot(rest, axis))), vector);

/** For the nodes of a side: orthonormal directions in which all of them are held, so that its traction is a reaction. */
function heldDirections(specimen: Specimen): (nodes: readonly number[]) => Vector[] {
  const held = new Map<number, Vector[]>();
  const restraints = [supportRestraints, springRestraints, loadRestraints].flatMap((of) => of(specimen).flat());
  for (const { node, direction } of [...restraints, ...axisRestraints(specimen)]) {
    const rest = across(direction, held.get(node) ?? []);
    if (Math.hypot(...rest) > 1e-6) file(held, node, unit(rest));
  }
  const { model, mesh, places } = specimen;
  const axes = supportAxes(model, {}).slice(0, mesh.dimension);
  for (const { on } of model.loads.filter(({ rigid }) => rigid))
    for (const node of places.select(on, []).nodes) held.set(node, axes);
  const holds = (node: number, direction: Vector): boolean =>
    Math.hypot(...across(direction, held.get(node) ?? [])) < 1e-6;
  return (nodes) => {
    const least = nodes.map((node) => held.get(node) ?? []).reduce((a, b) => (b.length < a.length ? b : a));
    return least.filter((direction) => nodes.every((node) => holds(node, direction)));
  };
}

/** For a side on the boundary: the traction of the loads at each of its nodes, as its shape functions fit it best. */
function appliedTractions(specimen: Specimen): (facet: Facet) => Rows | undefined {
  const { model, mesh, cellSections } = specimen;
  const { breadth } = spaceOf(model);
  const forces = new Map<number, SiteForce[]>();
  model.loads.forEach(({ gravity }, index) => {
    if (gravity) return;
    for (const each of forcesOf(specimen, index)) if (each.site.normal) file(forces, each.site.cell, each);
  });
  return (facet) => {
    const { shape } = mesh.cells[facet.cell];
    const { nodes } = shape.facets[facet.side];
    const own = (forces.get(facet.cell) ?? [])
      .map((each) => ({ ...each, N: shape.evaluate(each.site.xi).values }))
      .filter(({ N }) => N.every((value, a) => nodes.includes(a) || Math.abs(value) < 1e-6));
    if (!own.length) return undefined;
    const depth = breadth === 'thickness' ? model.sections[cellSections[facet.cell]].thickness : 1;
    const moments = nodes.map(() => new Array<number>(mesh.dimension).fill(0));
    for (const { site, force, N } of own) {
      const girth = breadth === 'ring' ? 2 * Math.PI * site.position[0] : depth;
      nodes.forEach((a, i) => force.forEach((value, k) => (moments[i][k] += (N[a] * value) / girth)));
    }
    const side = topologyOf(mesh).facetCell(facet);
    const mass = nodes.map(() => nodes.map(() => 0));
    for (const { xi, weight } of side.shape.domain.sampling) {
      const at = side.shape.evaluate(xi);
      const measure = weight * Math.hypot(...normalAt(mesh, side, at));
      at.values.forEach((Ni, i) => at.values.forEach((Nj, j) => (mass[i][j] += measure * Ni * Nj)));
    }
    return solveDense(mass, moments);
  };
}

/**
 * Moves stresses at the display nodes of the boundary, by the least amount, so that they carry the tractions that are known
 * there. Patches only extrapolate to the boundary, and miss much of the error near it. A corner takes the mean of its sides.
 */
export function meetTractions(
  { specimen, display }: Discretisation,
  components: readonly string[],
  stresses: Float64Array,
): void {
  const { mesh, model } = specimen;
  // A bar along the boundary puts a traction on it that is not known.
  if (model.sections.some(({ on }) => barAt(model, on))) return;
  const width = components.length;
  const pairs = components.map((name) => [...name].map((axis) => 'xyz'.indexOf(axis)));
  const [heldOn, tractionsOn] = [heldDirections(specimen), appliedTractions(specimen)];
  const [changes, counts] = [new Float64Array(stresses.length), new Int32Array(stresses.length / width)];
  const topology = topologyOf(mesh);
  for (const facet of topology.boundary()) {
    const side = topology.facetCell(facet);
    const held = heldOn(side.nodes);
    if (held.length === mesh.dimension) continue;
    const applied = tractionsOn(facet);
    mesh.cells[facet.cell].shape.facets[facet.side].nodes.forEach((a, i) => {
      const node = listAt(display.cells, facet.cell)[a];
      const n = unit(normalAt(mesh, side, side.shape.evaluate(side.shape.nodes[i])));
      const gap = applied?.[i] ?? n.map(() => 0);
      pairs.forEach(([j, k], c) => {
        if (k >= mesh.dimension) return;
        gap[j] -= stresses[width * node + c] * n[k];
        if (j !== k) gap[k] -= stresses[width * node + c] * n[j];
      });
      const r = across(gap, held);
      counts[node]++;
      pairs.forEach(([j, k], c) => {
        if (k < mesh.dimension) changes[width * node + c] += r[j] * n[k] + n[j] * r[k] - dot(r, n) * n[j] * n[k];
      });
    });
  }
  changes.forEach((change, i) => (stresses[i] += change && change / counts[Math.floor(i / width)]));
}
