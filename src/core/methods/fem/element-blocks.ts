import { spaceOf } from '../../../model/spaces';
import type { Band } from '../../materials/material';
import { jacobianAt, positionAt } from '../../mesh/mapping';
import { cellExtent } from '../../mesh/mesh';
import type { Shape, ShapeValues } from '../../mesh/shapes/shape';
import { cellBands } from '../assembly/cell-bands';
import type { PointBlock } from '../assembly/discretisation';
import type { Kinematics } from '../assembly/kinematics';
import { shapeProducts } from '../assembly/mass';
import { sectionMaterial } from '../section-materials';
import type { Specimen } from '../specimen';

/** A block for each section that has cells, in which each element is a group of its Gauss points. */
export function elementBlocks(specimen: Specimen, kinematics: Kinematics): PointBlock[] {
  const { model, mesh, cellSections } = specimen;
  const bandOf = cellBands(specimen);
  return model.sections.flatMap(({ thickness }, section): PointBlock | [] => {
    const cells = Int32Array.from(cellSections.keys()).filter((cell) => cellSections[cell] === section);
    if (!cells.length) return [];
    const extent = (group: number, direction: Float64Array): number =>
      cellExtent(mesh, mesh.cells[cells[group]], direction);
    const band = (group: number, direction: Float64Array): Band => bandOf(mesh.cells[cells[group]], direction);
    const material = sectionMaterial(model, section);
    const points = gaussPoints(specimen, cells, kinematics, thickness);
    const position = (group: number, p: number): number[] => {
      const cell = mesh.cells[cells[group]];
      return positionAt(mesh, cell, cell.shape.atQuadrature[p - points.pointStarts[group]]);
    };
    return {
      section,
      material,
      kinematics,
      cells,
      extent,
      band,
      position,
      mass: (group, density) =>
        cellMass(
          specimen,
          cells[group],
          kinematics.fields,
          density(model.materials[model.sections[section].material]),
          thickness,
        ),
      ...points,
    };
  });
}

/** For each shape, a rule that is exact for its mass where it is not distorted, whatever the stiffness uses. */
const massRules = new WeakMap<Shape, { weight: number; at: ShapeValues }[]>();

function cellMass(
  { model, mesh }: Specimen,
  index: number,
  fields: number,
  density: number,
  thickness: number,
): Float64Array {
  const cell = mesh.cells[index];
  const { shape } = cell;
  const { breadth } = spaceOf(model);
  const rule =
    massRules.get(shape) ??
    shape.domain.rule(2 * shape.order + 1).map(({ xi, weight }) => ({ weight, at: shape.evaluate(xi) }));
  massRules.set(shape, rule);
  const breadthAt = (at: ShapeValues): number =>
    breadth === 'ring' ? 2 * Math.PI * positionAt(mesh, cell, at)[0] : breadth === 'thickness' ? thickness : 1;
  return shapeProducts(
    fields,
    rule.map(({ weight, at }) => ({
      weight: density * weight * breadthAt(at) * jacobianAt(mesh, cell, at),
      values: at.values,
    })),
  );
}

function gaussPoints(
  { model, mesh }: Specimen,
  cells: Int32Array,
  { fields, channels }: Kinematics,
  thickness: number,
): Pick<PointBlock, 'unknowns' | 'pointStarts' | 'weights' | 'gradients'> {
  const { dimension } = mesh;
  const { breadth } = spaceOf(model);
  const starts = new Int32Array(cells.length + 1);
  const pointStarts = new Int32Array(cells.length + 1);
  let gradientCount = 0;
  cells.forEach((index, group) => {
    const { shape, nodes } = mesh.cells[index];
    starts[group + 1] = starts[group] + fields * nodes.length;
    pointStarts[group + 1] = pointStarts[group] + shape.quadrature.length;
    gradientCount += shape.quadrature.length * nodes.length * channels;
  });

  const items = new Int32Array(starts[cells.length]);
  const weights = new Float64Array(pointStarts[cells.length]);
  const gradients = new Float64Array(gradientCount);
  const inverse = new Float64Array(dimension * dimension);
  let at = 0;
  cells.forEach((index, group) => {
    const cell = mesh.cells[index];
    const { shape, nodes } = cell;
    for (let a = 0; a < nodes.length; a++)
      for (let f = 0; f < fields; f++) items[starts[group] + fields * a + f] = fields * nodes[a] + f;
    shape.atQuadrature.forEach((values, p) => {
      const radius = breadth === 'ring' ? positionAt(mesh, cell, values)[0] : 0;
      weights[pointStarts[group] + p] =
        (breadth === 'thickness' ? thickness : radius ? 2 * Math.PI * radius : 1) *
        shape.quadrature[p].weight *
        jacobianAt(mesh, cell, values, inverse);
      for (let a = 0; a < nodes.length; a++) {
        for (let k = 0; k < dimension; k++, at++) {
          for (let r = 0; r < dimension; r++) gradients[at] += values.derivatives[r][a] * inverse[dimension * k + r];
        }
        if (channels > dimension) gradients[at++] = values.values[a] / (breadth === 'ring' ? radius : 1);
      }
    });
  });
  return { unknowns: { starts, items }, pointStarts, weights, gradients };
}
