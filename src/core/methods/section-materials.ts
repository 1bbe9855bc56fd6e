import { analysisOf } from '../../model/defaults';
import type { Model } from '../../model/model';
import { spaceOf } from '../../model/spaces';
import { createMaterial } from '../materials';
import { LinearMaterial } from '../materials/elastic';
import type { Material } from '../materials/material';

/** The law of a section as the analysis wants it: a linear one takes only the initial stiffness. */
export function sectionMaterial(model: Model, section: number): Material {
  const material = createMaterial(model.materials[model.sections[section].material], spaceOf(model).continuum);
  return analysisOf(model).type === 'linear' ? new LinearMaterial(material.components, material.elasticity) : material;
}
