import type { Problem } from '../../../model/problem';
import { spaceOf } from '../../../model/spaces';
import { formatPoint } from '../../../model/wording';
import { packLists, type Lists } from '../../linalg/sparse';
import { nodeCount, type Mesh } from '../../mesh/mesh';
import type { Location } from '../../mesh/places/locator';
import { facetSites, nodeSite } from '../../mesh/places/sites';
import { topologyOf } from '../../mesh/topology';
import { displayMesh } from '../../results/display-mesh';
import type { Interpolation, PointBlock } from '../assembly/discretisation';
import { blockOf, bySection } from '../assembly/meshfree/groups';
import { cellsInStrips } from '../assembly/meshfree/node-cloud';
import { lineMarks, nodeMarks, sidesOfCells } from '../assembly/meshfree/overlays';
import { recoveryOf } from '../assembly/meshfree/recovery';
import { MeshfreeSystem, type MeshfreeDiscretisation } from '../assembly/meshfree/system';
import type { Specimen } from '../specimen';
import type { Loading, System } from '../system';
import { Approximation } from './approximation';
import { multipliersOf } from './multipliers';

/** The share of a side's displacement that other nodes may have, before it is worth a warning. */
const MOST_LEAK = 0.02;

export const elementFreeSystem = (specimen: Specimen, loadings: readonly Loading[]): System =>
  new MeshfreeSystem(elementFree(specimen), loadings);

/** Element Free Galerkin (Belytschko, Lu and Gu 1994). The unknowns of a node are parameters, unless it is active. */
export function elementFree(specimen: Specimen): MeshfreeDiscretisation {
  const { model, mesh, cellSections } = specimen;
  const { boundary, control } = model.method.efg ?? {};
  const fields = spaceOf(model).unknowns.length;
  const approximation = new Approximation(specimen);
  const { groups, active } = approximation;
  const multipliers = boundary === 'multipliers' ? multipliersOf(approximation) : undefined;
  const sections = bySection(
    specimen,
    cellsInStrips(mesh).map((cell) => groups[cell]),
  );
  const blocks = sections.map((own) => blockOf(specimen, own));
  const { display, sources } = displayMesh(mesh, cellSections);
  let lazyValues: NodalValues | undefined;
  const atNodes = (u: Float64Array): Float64Array => product((lazyValues ??= nodalValues(approximation)), fields, u);
  const nodes = [...active.keys()];
  const blended = [...mesh.cells.keys()].filter((cell) => mesh.cells[cell].nodes.some((node) => active[node]));
  const parametersAt = ({ cell, xi }: Location): Interpolation => {
    const { shape, nodes } = mesh.cells[cell];
    return { unknowns: nodes.map((node) => fields * node), values: shape.evaluate(xi).values };
  };
  return {
    specimen,
    size: fields * (nodeCount(mesh) + (multipliers?.unknowns.size ?? 0)),
    blocks,
    display,
    warnings: [...approximation.warnings, ...leaks(approximation), ...wideCracks(blocks, active, mesh)],
    dependents: multipliers?.dependents,
    unknownAt: (node) => multipliers?.unknowns.get(node) ?? fields * node,
    interpolate: (location) => ({
      unknowns: groups[location.cell].nodes.map((node) => fields * node),
      values: approximation.valuesAt(location),
    }),
    ...(control === 'parameters'
      ? { controlled: parametersAt }
      : { metric: (u) => product((lazyValues ??= nodalValues(approximation)), fields, atNodes(u), u.length) }),
    displacements(u) {
      const values = atNodes(u);
      return new Float32Array(fields * sources.length).map((_, at) => values[fields * sources[Math.floor(at / fields)] + (at % fields)]); // prettier-ignore
    },
    smooth: recoveryOf(specimen, display, sections, () => true),
    overlays: [
      ...nodeMarks(mesh, 'nodes', 'Meshfree nodes', nodes.filter((node) => !active[node])), // prettier-ignore
      ...lineMarks('blended', 'Blended cells', sidesOfCells(mesh, blended)),
    ],
  };
}

/** The sparse matrix T that gives the displacements of the nodes from their parameters. */
interface NodalValues extends Lists {
  readonly values: Float64Array;
}

function nodalValues(approximation: Approximation): NodalValues {
  const { specimen, groups, active } = approximation;
  const sites = Array.from(active, (_, node) => nodeSite(specimen.mesh, node));
  return {
    ...packLists(sites.map(({ cell }) => groups[cell].nodes)),
    values: Float64Array.from(sites.flatMap((site) => approximation.valuesAt(site))),
  };
}

/** T u, or given the `length` of its result, Tᵀ u. */
function product(
  { starts, items, values }: NodalValues,
  fields: number,
  u: Float64Array,
  length?: number,
): Float64Array {
  const result = new Float64Array(length ?? fields * (starts.length - 1));
  for (let node = 0; node + 1 < starts.length; node++) {
    for (let k = starts[node]; k < starts[node + 1]; k++) {
      const [to, from] = length ? [items[k], node] : [node, items[k]];
      for (let f = 0; f < fields; f++) result[fields * to + f] += values[k] * u[fields * from + f];
    }
  }
  return result;
}

/** A side of active nodes is the finite element's only if that reproduces the basis. */
function* leaks(approximation: Approximation): Generator<Problem> {
  const { specimen, groups, active } = approximation;
  const { model, mesh } = specimen;
  const { degree = 1, basis } = model.method.efg ?? {};
  if (degree === 1 && basis !== 'tensor') return;
  const topology = topologyOf(mesh);
  const cells = [...mesh.cells.keys()].filter((cell) => mesh.cells[cell].nodes.some((node) => active[node]));
  for (const facet of topology.facetsOf(cells)) {
    const side = topology.facetCell(facet).nodes;
    if (!side.every((node) => active[node])) continue;
    const site = facetSites(mesh, facet)[1];
    const values = approximation.valuesAt(site);
    if (groups[facet.cell].nodes.every((node, i) => side.includes(node) || Math.abs(values[i]) < MOST_LEAK)) continue;
    const message = `the ${mesh.cells[facet.cell].shape.name} cell at ${formatPoint(site.position)} does not reproduce the basis, so supports and the borders of sections hold there only at the nodes. Use cells of the basis's degree, rectangles for a tensor product, or "multipliers".`;
    return yield { path: ['method', 'efg'], message, at: site.position };
  }
}

function* wideCracks(blocks: readonly PointBlock[], active: Uint8Array, mesh: Mesh): Generator<Problem> {
  const isMeshfree = (cell: number): boolean => mesh.cells[cell].nodes.some((node) => !active[node]);
  if (blocks.some(({ material, cells }) => material.crackBand && cells.some(isMeshfree)))
    yield {
      path: ['method', 'type'],
      message:
        'smooth functions spread a crack over the supports of their nodes. The band allows for that at the peak, but the tail of the curve is high, by about a fifth of Gf.',
    };
}
