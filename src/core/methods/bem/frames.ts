import { CONTINUA } from '../../materials/continuum';
import { nodePosition } from '../../mesh/mesh';
import { meanOf } from '../../mesh/vectors';
import { displayMesh } from '../../results/display-mesh';
import type { DisplayMesh, FieldInfo, Frame, Overlay, Pending } from '../../results/frame';
import { loadRestraints, springRestraints, supportRestraints } from '../restraints';
import type { Body } from './body';
import { Contours } from './contours';
import type { Outline } from './cracks/cell-form';
import { withBoundary } from './display';
import { PendingMoments } from './pending';

/** What is shown. */
export class Frames {
  readonly display: DisplayMesh;
  readonly fields: readonly FieldInfo[];
  private readonly sources: Int32Array;
  private readonly moments: PendingMoments;
  private lazyContours: Contours | undefined;
  /** A solid shows its elements on its skin. */
  private readonly boundaryNodes: readonly Overlay[];
  private shown: { outlines: readonly Outline[]; overlays: Overlay[] } | undefined;
  private readonly supports: { at: number[]; slots: [slot: number, axis: number][] }[];

  /** `isRepeated` says that more than one loaded state will be shown. */
  constructor(
    private readonly body: Body,
    private readonly isRepeated: boolean,
  ) {
    const { specimen, medium, boundary, slots } = body.problem;
    const { display, sources } = displayMesh(specimen.mesh, specimen.cellSections);
    [this.display, this.sources] = [withBoundary(display, specimen.model, boundary), sources];
    this.moments = new PendingMoments(body);
    const components = CONTINUA[medium.continuum];
    this.fields = [
      { name: 'stress', label: 'Stress', unit: 'stress', on: 'nodes', components },
      { name: 'strain', label: 'Strain', unit: 'none', on: 'nodes', components },
      {
        name: 'displacement',
        label: 'Displacement',
        unit: 'length',
        on: 'nodes',
        components: [...'xyz'].slice(0, medium.d),
      },
    ];
    const positions = Float64Array.from(boundary.positions.flat());
    this.boundaryNodes =
      medium.d === 2 ? [{ name: 'boundaryNodes', label: 'Boundary nodes', positions, isUsual: true }] : [];
    const taken = new Set<number>();
    const groups = [...supportRestraints(specimen), ...springRestraints(specimen), ...loadRestraints(specimen)];
    this.supports = groups.flatMap((restraints) => {
      const own = restraints.flatMap(({ node, direction }) =>
        direction.flatMap((x, axis): [number, number][] => {
          const slot = (slots.reactions.get(node) ?? NaN) + axis;
          return x && slot >= 0 && !taken.has(slot) && taken.add(slot) ? [[slot, axis]] : [];
        }),
      );
      return own.length
        ? { at: meanOf(restraints.map(({ node }) => nodePosition(specimen.mesh, node))), slots: own }
        : [];
    });
  }

  frame(outlines: readonly Outline[], mayDefer: boolean): Frame {
    const { body, contours } = this;
    const { state } = body;
    const reactions = this.supports.map(({ at, slots }) => ({
      at,
      force: at.map((_, k) => slots.reduce((sum, [slot, axis]) => sum + (axis === k ? state[slot] : 0), 0)),
    }));
    const rest = { reactions, overlays: this.overlays(outlines) };
    if (!mayDefer || !state.some(Boolean)) return { fields: contours.at(body), ...rest };
    return { fields: { displacement: contours.outside(state) }, pending: this.moments.write(), ...rest };
  }

  complete(pending: Pending): Frame['fields'] {
    return this.contours.at(this.moments.read(pending));
  }

  private get contours(): Contours {
    return (this.lazyContours ??= new Contours(this.body.problem, this.sources, this.isRepeated));
  }

  private overlays(outlines: readonly Outline[]): Overlay[] {
    const { shown } = this;
    if (shown?.outlines.length === outlines.length && shown.outlines.every((own, i) => own === outlines[i]))
      return shown.overlays;
    const ends = outlines.flat(2);
    const cells = {
      name: 'cells',
      label: 'Cells',
      isUsual: true,
      positions: Float64Array.from(ends.flat()),
      lines: Uint32Array.from(ends.keys()),
    };
    this.shown = {
      outlines,
      overlays: this.body.problem.laws.some(Boolean) ? [...this.boundaryNodes, cells] : [...this.boundaryNodes],
    };
    return this.shown.overlays;
  }
}
