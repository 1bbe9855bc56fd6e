import { Plus, X } from 'lucide-react';
import { Fragment, useState, type ReactNode } from 'react';
import { describeSchema } from '../../model/fields';
import { formulasOf } from '../../model/laws/formulas';
import { materialSchema } from '../../model/material';
import { spaceOf } from '../../model/spaces';
import { Prose } from '../lesson/Prose';
import { ActionButton } from '../panels/ActionButton';
import { SchemaForm } from '../panels/forms/SchemaForm';
import { Segmented } from '../panels/forms/Segmented';
import { openSheet } from '../panels/Sheet';
import { useModel } from '../store/document';
import { openSectionEditor } from '../structures/SectionEditor';
import './laboratory.css';
import { LocalisationPlot } from './LocalisationPlot';
import { Measurements } from './Measurements';
import { PathControls } from './PathControls';
import { Plots } from './Plots';
import {
  addSpecimen,
  changeSpecimen,
  colourOf,
  fetchMaterials,
  isSameLaw,
  putInModel,
  removeSpecimen,
  useLaboratory,
  type Specimen,
} from './store';
import { useFindings } from './use-findings';
import { YieldSurface } from './YieldSurface';

const laws = describeSchema(materialSchema);
const PICTURES = { curves: 'Curves', surface: 'Yield surface', localisation: 'Localisation' };

function SpecimenRow({ specimen, isSelected }: { specimen: Specimen; isSelected: boolean }): ReactNode {
  const { id, name, shown, material, origin } = specimen;
  const choose = (): void => {
    useLaboratory.setState({ selected: id });
    changeSpecimen(id, { shown: true });
  };
  return (
    <li>
      <input
        type="checkbox"
        aria-label={`Show ${name}`}
        checked={shown}
        style={{ accentColor: colourOf(specimen) }}
        onChange={() => changeSpecimen(id, { shown: !shown })}
      />
      <button className="quiet" aria-pressed={isSelected} onClick={choose}>
        {name} <small>{laws.kind === 'variants' && laws.variants[material.law].label}</small>
      </button>
      {!origin && <ActionButton action={{ label: `Remove ${name}`, icon: X, perform: () => removeSpecimen(id) }} />}
    </li>
  );
}

function Formulas({ material }: Specimen): ReactNode {
  return (
    <dl className="lab-formulas" aria-label="Formulas">
      {formulasOf(laws, material).map(([label, formula], i, all) => (
        <Fragment key={i}>
          <dt>{label !== all[i - 1]?.[0] && label}</dt>
          <dd>
            <Prose paragraphs={[`$${formula}$`]} />
          </dd>
        </Fragment>
      ))}
    </dl>
  );
}

function Laboratory(): ReactNode {
  const { specimens, selected: id } = useLaboratory();
  const selected = specimens.find((each) => each.id === id);
  const findings = useFindings();
  const model = useModel();
  const [picture, setPicture] = useState<keyof typeof PICTURES>('curves');
  const { returns, localisation } = findings.find(({ specimen }) => specimen.id === id)?.examination ?? {};
  const pictures = {
    curves: <Plots findings={findings} />,
    surface: returns && <YieldSurface returns={returns} />,
    localisation:
      selected && localisation?.length ? <LocalisationPlot steps={localisation} specimen={selected} /> : undefined,
  };
  return (
    <div className="laboratory">
      <div className="lab-bench">
        <ul aria-label="Laws">
          {specimens.map((each) => (
            <SpecimenRow key={each.id} specimen={each} isSelected={each === selected} />
          ))}
        </ul>
        <div className="button-row">
          <ActionButton action={{ label: 'Add a copy', icon: Plus, perform: addSpecimen }} labelled className="plain" />
          <button
            className="primary"
            disabled={!selected || isSameLaw(selected.origin, selected.material)}
            onClick={() => selected && putInModel(selected)}
          >
            Use in the model
          </button>
        </div>
        {spaceOf(model).kind !== 'continuum' && model.sections.length > 0 && (
          <button
            className="link"
            onClick={() =>
              openSectionEditor(
                Math.max(
                  0,
                  model.sections.findIndex(({ material }) => material === selected?.name),
                ),
              )
            }
          >
            Bend a section of the model
          </button>
        )}
        {selected && (
          <SchemaForm
            key={selected.id}
            schema={materialSchema}
            value={selected.material}
            onCommit={(material) => changeSpecimen(selected.id, { material })}
          />
        )}
      </div>
      <div className="lab-results">
        <PathControls />
        <Segmented<keyof typeof PICTURES>
          label="Picture"
          value={pictures[picture] ? picture : 'curves'}
          options={PICTURES}
          disabled={(['surface', 'localisation'] as const).filter((key) => !pictures[key])}
          onChange={setPicture}
        />
        {pictures[picture] ?? pictures.curves}
        <div className="lab-lower">
          <Measurements findings={findings} selected={selected} />
          {selected && <Formulas {...selected} />}
        </div>
      </div>
    </div>
  );
}

/** Opens on the model's materials, with the named one selected. */
export function openLaboratory(name?: string): void {
  fetchMaterials(name);
  openSheet('Material laboratory', Laboratory);
}
