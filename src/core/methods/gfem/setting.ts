import type { GfemOptions } from '../../../model/gfem-options';
import type { CohesiveLaw, Material } from '../../materials/material';
import { LinearMaterial } from '../../materials/elastic';
import { nodeCount } from '../../mesh/mesh';
import { sectionMaterial } from '../section-materials';
import type { Specimen } from '../specimen';
import type { Basis } from './approximation';
import { Host } from './host';

/** How a section behaves between cracks, and across those that grow in it. */
export interface Behaviour {
  readonly bulk: Material;
  readonly cohesive?: CohesiveLaw;
  readonly thickness: number;
}

/** How a node is to be enriched. */
export interface Choice extends Pick<GfemOptions, 'jump'> {
  readonly degree: number;
  readonly tipFunctions: NonNullable<GfemOptions['tipFunctions']>;
  /** Whether it has tip functions however far it is from a tip. */
  readonly wantsTip: boolean;
}

/** All that stays the same while cracks grow. */
export class Setting {
  readonly host: Host;
  readonly options: GfemOptions;
  readonly behaviours: readonly Behaviour[];
  readonly choices: readonly Choice[];
  /** Those of the cells that no crack or tip has to do with. */
  readonly plainBases = new Map<number, Basis>();

  constructor(readonly specimen: Specimen) {
    const { model, mesh, places } = specimen;
    const host = (this.host = new Host(mesh));
    const options = (this.options = model.method.gfem ?? {});
    this.behaviours = model.sections.map(({ thickness }, section) => {
      const law = sectionMaterial(model, section);
      const cohesive = law.nonlocal ? undefined : law.cohesive;
      const isElastic = cohesive && !this.handsOver;
      return { bulk: isElastic ? new LinearMaterial(law.components, law.elasticity) : law, cohesive, thickness };
    });

    // A band that softens would shrink to a part of an enriched cell.
    const isRaised = (cell: number): boolean => {
      const { crackBand, unregularised } = this.behaviourOf(cell).bulk;
      return mesh.cells[cell].shape.order === 1 && !crackBand && !unregularised?.length;
    };
    const choices = (this.choices = Array.from({ length: nodeCount(mesh) }, (_, node): Choice => ({
      degree: options.degree ?? (host.topology.cellsAt(node).every(isRaised) ? (options.stable ? 2 : 1) : 0),
      jump: options.jump,
      tipFunctions: options.tipFunctions ?? 'full',
      wantsTip: false,
    })));
    options.places?.forEach(({ on, degree, jump, tipFunctions }, i) => {
      for (const node of places.selectNodes(on, ['method', 'gfem', 'places', i, 'on']).nodes) {
        const before = choices[node];
        choices[node] = {
          degree: degree ?? before.degree,
          jump: jump ?? before.jump,
          tipFunctions: tipFunctions ?? before.tipFunctions,
          wantsTip: before.wantsTip || tipFunctions !== undefined,
        };
      }
    });
  }

  /** Whether the bulk smears a crack at first. */
  get handsOver(): boolean {
    return this.options.cohesive?.criterion === 'acoustic-tensor';
  }

  behaviourOf(cell: number): Behaviour {
    return this.behaviours[this.specimen.cellSections[cell]];
  }

  /** Whether a tip in a cell has the singular field of linear elasticity. */
  isBrittle(cell: number): boolean {
    const { bulk, cohesive } = this.behaviourOf(cell);
    return !cohesive && !bulk.stateSize;
  }
}
