import type { ReactNode } from 'react';
import { describeSchema } from '../../model/fields';
import { materialSchema, sectionSchema } from '../../model/material';
import { describePlace } from '../../model/place';
import { unitLabel } from '../../model/units';
import { addMaterial } from '../editor/materials';
import { useModel } from '../store/document';
import { renameMaterial } from '../store/edits';
import { materialColour } from '../viewport/colours';
import { ModelForm } from './forms/ModelForm';
import { NameRow } from './forms/NameRow';
import { ItemList } from './ItemList';
import { ItemRow } from './ItemRow';

const laws = describeSchema(materialSchema);
const lawLabel = (law: string): string => (laws.kind === 'variants' ? laws.variants[law].label : law);

export function MaterialsPanel(): ReactNode {
  const model = useModel();
  const { materials, sections, units } = model;
  return (
    <>
      <ItemList
        title="Materials"
        adders={{
          Concrete: () => addMaterial('isotropic-damage', 'concrete'),
          Elastic: () => addMaterial('elastic', 'elastic'),
        }}
      >
        {Object.entries(materials).map(([name, { law }], i) => (
          <ItemRow
            key={i}
            path={['materials', name]}
            title={name}
            detail={lawLabel(law)}
            colour={materialColour(model, name)}
          >
            <NameRow name={name} taken={Object.keys(materials)} onRename={(to) => renameMaterial(name, to)} />
            <ModelForm schema={materialSchema} path={['materials', name]} />
          </ItemRow>
        ))}
      </ItemList>
      <ItemList title="Sections" adders={{ Section: 'section' }}>
        {sections.map(({ on, material, thickness }, i) => (
          <ItemRow
            key={i}
            path={['sections', i]}
            title={`${material} on ${describePlace(on)}`}
            detail={`${thickness} ${unitLabel('length', units)} thick`}
            colour={materialColour(model, material)}
          >
            <ModelForm schema={sectionSchema} path={['sections', i]} />
          </ItemRow>
        ))}
      </ItemList>
    </>
  );
}
