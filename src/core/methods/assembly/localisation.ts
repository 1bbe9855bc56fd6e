import { listAt } from '../../linalg/sparse';
import { AcousticTensor } from '../../materials/acoustic-tensor';
import type { DisplayMesh, FieldInfo, Frame } from '../../results/frame';
import { isBar } from './bars/bar-blocks';
import type { BlockIntegrator } from './block-integrator';

/** For each cell, the least indicator of the acoustic tensor at its points, and the normal of that band. */
export class Localisation {
  readonly fields: readonly FieldInfo[];
  private readonly indicators: Float32Array;
  private readonly normals: Float32Array;
  private readonly dimension: number;

  constructor(
    { dimension, elements }: DisplayMesh,
    private readonly integrators: readonly BlockIntegrator[],
  ) {
    this.dimension = dimension;
    this.indicators = new Float32Array(elements.length).fill(1);
    this.normals = new Float32Array(dimension * elements.length);
    const axes = [...'xyz'].slice(0, dimension);
    this.fields = [
      {
        name: 'localisation',
        label: 'Localisation indicator',
        unit: 'none',
        on: 'cells',
        components: [''],
        range: [-1, 1],
      },
      { name: 'bandNormal', label: 'Critical band normal', unit: 'none', on: 'cells', components: axes },
    ];
  }

  /** Of the state last evaluated, before it is committed: afterwards, every point would count as unloading. */
  record(): void {
    const { indicators, normals, dimension } = this;
    indicators.fill(1);
    normals.fill(0);
    for (const integrator of this.integrators.filter(({ block }) => !isBar(block))) {
      const { material, pointStarts, cells, overlaps } = integrator.block;
      const acoustic = new AcousticTensor(material.components);
      const secant = new Float64Array(material.elasticity.length);
      for (const group of integrator.dissipating) {
        for (let p = pointStarts[group]; p < pointStarts[group + 1]; p++) {
          const { dissipation, stiffness } = integrator.revisit(group, p, 'secant');
          if (!(dissipation > 0)) continue;
          secant.set(stiffness);
          const { indicator, normal } = acoustic.critical(integrator.revisit(group, p, 'tangent').stiffness, secant);
          for (const cell of overlaps ? listAt(overlaps.cells, group) : [cells[group]]) {
            if (!(indicator < indicators[cell] - 1e-6)) continue;
            indicators[cell] = indicator;
            normals.set(normal.subarray(0, dimension), dimension * cell);
          }
        }
      }
    }
  }

  values(): Frame['fields'] {
    return { localisation: this.indicators.slice(), bandNormal: this.normals.slice() };
  }
}
