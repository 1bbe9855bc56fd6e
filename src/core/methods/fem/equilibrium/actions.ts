import { describePlace, type Place } from '../../../../model/place';
import { InputError, type Path } from '../../../../model/problem';
import { dot } from '../../../linalg/vector';
import { positionAt } from '../../../mesh/mapping';
import { cornersOf, nodePosition } from '../../../mesh/mesh';
import type { Site } from '../../../mesh/places/sites';
import { apart, type Vector } from '../../../mesh/vectors';
import { forcesOf } from '../../forces';
import { loadRestraints, supportRestraints, type Restraint } from '../../restraints';
import type { Specimen } from '../../specimen';
import { valueField } from '../../values';
import { sideKey, type PieceSide } from './pieces';
import { blend, meanRule, sideBasis, weightsOf, type Weights } from './simplex';

/** A side's displacement along a direction: its mean, and unless that stands for a point, its higher terms. */
export interface Hold {
  readonly side: PieceSide;
  readonly direction: Vector;
  readonly terms: number[];
  readonly path: Path;
  readonly point?: Vector;
}

/** The loads and supports of a model, on the sides of its pieces and in the terms of their basis. */
export class Actions {
  /** By side, term and axis: ∫ W t. */
  readonly forces: Float64Array;
  /** The total force on each cell's volume. */
  readonly bodyForces: number[][];
  readonly holds: Hold[] = [];
  readonly concentrations: Vector[] = [];
  /** Why a solution for these actions is not exactly one for the model's. */
  caveat: string | undefined;
  readonly basis: (weights: Weights) => number[];
  /** Of one side. */
  readonly unknowns: number;

  /** `exactDegree` is the highest of the formulas that count as represented. */
  constructor(
    private readonly specimen: Specimen,
    private readonly sides: Map<string, PieceSide>,
    degree: number,
    private readonly exactDegree: number,
  ) {
    const { model, mesh } = specimen;
    this.basis = sideBasis(mesh.dimension - 1, degree);
    this.unknowns = mesh.dimension * this.basis(new Array<number>(mesh.dimension).fill(0)).length;
    this.forces = new Float64Array(this.unknowns * sides.size);
    this.bodyForces = mesh.cells.map(() => new Array<number>(mesh.dimension).fill(0));
    if (this.isCurved()) this.caveat = 'the boundary is curved';
    supportRestraints(specimen).forEach((restraints, i) => this.hold(model.supports[i], restraints, ['supports', i]));
    loadRestraints(specimen).forEach(
      (restraints, i) =>
        model.loads[i].displacement &&
        this.hold({ on: model.loads[i].on, ...model.loads[i].displacement }, restraints, ['loads', i]),
    );
    model.loads.forEach((_, i) => this.load(i));
  }

  private isCurved(): boolean {
    const { mesh, model } = this.specimen;
    const loops =
      mesh.cells[0].shape.order === 1
        ? model.geometry.regions.flatMap(({ outline, holes }) => [outline, ...holes])
        : [];
    if (loops.some((loop) => !Array.isArray(loop) || loop.some(([, , bulge]) => bulge))) return true;
    return mesh.cells.some((cell) => {
      const corners = cornersOf(cell).map((node) => nodePosition(mesh, node));
      return cell.nodes.some(
        (node, a) =>
          apart(nodePosition(mesh, node), blend(corners, weightsOf(cell.shape.nodes[a]))) >
          1e-7 * apart(corners[0], corners[1]),
      );
    });
  }

  /** The side that a site lies on, if it lies inside one, and where. */
  private sideOf({ cell, xi }: Site): { side: PieceSide; weights: Weights } | undefined {
    const [corners, all] = [cornersOf(this.specimen.mesh.cells[cell]), weightsOf(xi)];
    const side = this.sides.get(sideKey(corners.filter((_, a) => all[a] > 1e-9)));
    return side && { side, weights: side.nodes.map((node) => all[corners.indexOf(node)]) };
  }

  /** The sides that stand in for a point: those of the boundary that meet at the nearest corner, or else all that do. */
  private sidesNear({ cell, xi }: Site): PieceSide[] {
    const weights = weightsOf(xi);
    const node = this.specimen.mesh.cells[cell].nodes[weights.indexOf(Math.max(...weights))];
    const all = [...this.sides.values()].filter(({ nodes }) => nodes.includes(node));
    const outer = all.filter(({ pieces }) => pieces.length === 1);
    return outer.length ? outer : all;
  }

  private load(index: number): void {
    const { specimen } = this;
    const load = specimen.model.loads[index];
    const covered = new Map<PieceSide, number>();
    for (const { site, force } of forcesOf(specimen, index)) {
      const found = this.sideOf(site);
      const isSpread = site.normal !== undefined || specimen.places.select(load.on, []).dimension >= force.length - 1;
      if (found && isSpread) {
        covered.set(found.side, (covered.get(found.side) ?? 0) + site.weight);
        this.basis(found.weights).forEach((W, k) => this.push(found.side, k, W, force));
      } else if (specimen.places.select(load.on, []).dimension === force.length) {
        force.forEach((value, k) => (this.bodyForces[site.cell][k] += value));
        if (load.moment !== undefined) this.caveat ??= 'a moment acts on a volume';
      } else {
        const near = this.sidesNear(site);
        for (const side of near) this.push(side, 0, 1 / near.length, force);
        this.concentrations.push(site.position);
      }
    }
    if (load.moment !== undefined && !this.exactDegree) this.caveat ??= 'a moment needs a degree of 1';
    this.checkFit(covered, [load.pressure, ...(load.traction ?? []), ...(load.lineLoad ?? [])], ['loads', index]);
  }

  private push(side: PieceSide, term: number, share: number, force: Vector): void {
    force.forEach((value, k) => (this.forces[this.unknowns * side.index + force.length * term + k] += share * value));
  }

  private hold(
    given: { on: Place; ux?: number | string; uy?: number | string; uz?: number | string },
    restraints: readonly Restraint[],
    path: Path,
  ): void {
    const { places, mesh } = this.specimen;
    const selection = places.select(given.on, [...path, 'on']);
    if (selection.dimension === mesh.dimension)
      throw new InputError(
        [...path, 'on'],
        `${describePlace(given.on)} is a part of the body, and equilibrium elements are held only at their sides.`,
      );
    const covered = new Map<PieceSide, number>();
    const sites = selection.sites();
    for (const direction of new Set(restraints.map((restraint) => restraint.direction))) {
      const values = new Map(
        restraints.flatMap((each) => (each.direction === direction ? [[each.node, each.value]] : [])),
      );
      const holds = new Map<PieceSide, Hold>();
      covered.clear();
      for (const site of sites) {
        const { shape, nodes } = mesh.cells[site.cell];
        const value = dot(
          shape.evaluate(site.xi).values,
          nodes.map((node) => values.get(node) ?? 0),
        );
        const found = selection.dimension === mesh.dimension - 1 ? this.sideOf(site) : undefined;
        if (!found) {
          const [side] = this.sidesNear(site);
          holds.set(side, {
            side,
            direction,
            terms: [value],
            path,
            point: positionAt(mesh, mesh.cells[site.cell], shape.evaluate(site.xi)),
          });
          continue;
        }
        const { side, weights } = found;
        const terms = this.basis(weights).map((W, k) => (holds.get(side)?.terms[k] ?? 0) + site.weight * W * value);
        holds.set(side, { side, direction, terms, path });
        covered.set(side, (covered.get(side) ?? 0) + site.weight);
      }
      for (const hold of holds.values())
        this.holds.push({ ...hold, terms: hold.terms.map((term) => term / (covered.get(hold.side) ?? 1)) });
    }
    this.checkFit(covered, [given.ux, given.uy, given.uz], path);
  }

  /** Notes it if something covers only a part of a side, or is no polynomial of a low enough degree on it. */
  private checkFit(covered: Map<PieceSide, number>, values: (number | string | undefined)[], path: Path): void {
    const dimension = this.specimen.mesh.dimension - 1;
    const basis = sideBasis(dimension, this.exactDegree);
    const rule = meanRule(dimension, 10).map((point) => ({ ...point, W: basis(point.weights) }));
    for (const [side, measure] of covered) {
      if (Math.abs(measure / side.measure - 1) > 1e-6)
        this.caveat ??= 'a load or a support ends inside the side of an element';
      for (const formula of this.caveat ? [] : values.filter((value) => typeof value === 'string')) {
        const valueAt = valueField(formula, path);
        const found = rule.map(({ weights }) => valueAt(blend(side.corners, weights)));
        const terms = rule[0].W.map((_, k) => rule.reduce((sum, { share, W }, q) => sum + share * W[k] * found[q], 0));
        if (rule.some(({ W }, q) => Math.abs(dot(W, terms) - found[q]) > 1e-10 * Math.hypot(...found)))
          this.caveat = `a formula is no polynomial of degree ${this.exactDegree} or less`;
      }
    }
  }
}

/** Those that hold a whole side. */
export function holdsBySide(holds: readonly Hold[]): (side: PieceSide) => Hold[] {
  const bySide = new Map<PieceSide, Hold[]>();
  for (const hold of holds) if (!hold.point) bySide.set(hold.side, [...(bySide.get(hold.side) ?? []), hold]);
  return (side) => bySide.get(side) ?? [];
}
