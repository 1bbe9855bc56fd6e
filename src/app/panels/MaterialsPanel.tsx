import { BookmarkPlus, ChartSpline, FlaskConical } from 'lucide-react';
import type { ReactNode } from 'react';
import { describeSchema } from '../../model/fields';
import { materialSchema, sectionSchema } from '../../model/material';
import { describePlace, isLost } from '../../model/place';
import { spaceOf } from '../../model/spaces';
import { ELASTIC, STEEL, usualConcrete } from '../editor/library';
import { addMaterial } from '../editor/materials';
import { openLaboratory } from '../laboratory/Laboratory';
import { useModel } from '../store/document';
import { forgetMaterial, keepMaterial, useOwnMaterials } from '../store/own-materials';
import { renameMaterial } from '../store/renaming';
import { describeSection } from '../structures/describe-section';
import { openSectionEditor } from '../structures/SectionEditor';
import { materialColour } from '../viewport/colours';
import { ModelForm } from './forms/ModelForm';
import { NameRow } from './forms/NameRow';
import { ItemList } from './ItemList';
import { ItemRow } from './ItemRow';
import { MaterialCurve } from './MaterialCurve';
import { MaterialLibrary } from './MaterialLibrary';
import { PlaceActions } from './PlaceActions';

const laws = describeSchema(materialSchema);
const lawLabel = (law: string): string => (laws.kind === 'variants' ? laws.variants[law].label : law);

export function MaterialsPanel(): ReactNode {
  const model = useModel();
  const { materials, sections } = model;
  const own = useOwnMaterials((state) => state.materials);
  return (
    <>
      <ItemList
        title="Materials"
        adders={{
          Concrete: () => addMaterial(usualConcrete()),
          Steel: () => addMaterial(STEEL),
          Elastic: () => addMaterial(ELASTIC),
        }}
      >
        {Object.entries(materials).map(([name, material], i) => (
          <ItemRow
            key={i}
            path={['materials', name]}
            title={name}
            detail={lawLabel(material.law)}
            colour={materialColour(model, name)}
          >
            <NameRow name={name} taken={Object.keys(materials)} onRename={(to) => renameMaterial(name, to)} />
            <ModelForm schema={materialSchema} path={['materials', name]} />
            <MaterialCurve material={material} />
            <div className="button-row">
              <button className="link" onClick={() => openLaboratory(name)}>
                <FlaskConical size={13} />
                Test it
              </button>
              <button className="link" onClick={() => void keepMaterial(name)}>
                <BookmarkPlus size={13} />
                Keep in my library
              </button>
              {own.some((entry) => entry.name === name) && (
                <button className="link" onClick={() => void forgetMaterial(name)}>
                  Remove from it
                </button>
              )}
            </div>
          </ItemRow>
        ))}
      </ItemList>
      <MaterialLibrary />
      <ItemList title="Sections" adders={{ Section: 'section' }}>
        {sections.map(({ on, material }, i) => (
          <ItemRow
            key={i}
            path={['sections', i]}
            title={`${material} on ${describePlace(on)}`}
            detail={describeSection(model, sections[i])}
            colour={materialColour(model, material)}
          >
            <ModelForm schema={sectionSchema} path={['sections', i]} />
            {spaceOf(model).kind !== 'continuum' && (
              <button className="plain" onClick={() => openSectionEditor(i)}>
                <ChartSpline size={14} />
                Section editor
              </button>
            )}
            {isLost(on) && <PlaceActions path={['sections', i, 'on']} place={on} />}
          </ItemRow>
        ))}
      </ItemList>
    </>
  );
}
