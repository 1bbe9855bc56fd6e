import { X } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { differences } from '../../model/differences';
import { checkLesson } from '../../model/lesson/check-lesson';
import { lessonSchema, type Lesson } from '../../model/lesson/lesson';
import { parametersOf } from '../../model/lesson/parameters';
import { readParameter, writeParameter } from '../../model/lesson/paths';
import { formatProblem } from '../../model/problem';
import { validate } from '../../model/schema-errors';
import { annotate } from '../experiment/store';
import { ActionButton } from '../panels/ActionButton';
import { NumberInput } from '../panels/forms/NumberInput';
import { Select } from '../panels/forms/Select';
import { TextInput } from '../panels/forms/TextInput';
import { closeSheet } from '../panels/Sheet';
import { presentView } from '../share/link';
import { useModel } from '../store/document';
import { nameOf, useRuns } from '../store/runs';
import { useWorkspace } from '../store/workspace';
import { LESSON_PARTS, Prose } from './Prose';

const TEXT_HINT = 'A blank line starts a paragraph. $f_t$ is a formula, $$…$$ a displayed one, and **this** is bold.';
const paragraphsOf = (text: string): string[] => text.split(/\n\s*\n/).map((paragraph) => paragraph.trim()).filter(Boolean); // prettier-ignore

/** Nothing changes until the lesson is saved, which is one step of undo. */
export function LessonEditor(): ReactNode {
  const model = useModel();
  const runs = useRuns((state) => state.runs);
  const [draft, setDraft] = useState<Lesson>(model.lesson ?? lessonSchema.parse({}));
  const [texts, setTexts] = useState(LESSON_PARTS.map(([key]) => draft[key]?.join('\n\n') ?? ''));
  const numbers = useMemo(
    () => parametersOf(model).filter(({ path }) => typeof readParameter(model, path) === 'number'),
    [model],
  );
  const faults = useMemo(() => {
    const result = validate(lessonSchema, draft);
    return 'problem' in result
      ? { refusal: result.problem }
      : { warning: checkLesson({ ...model, lesson: result.value }).next().value };
  }, [draft, model]);

  const set = (path: string, value: unknown): void =>
    setDraft((old) => writeParameter(old, path, value ?? null) as Lesson);
  const append = (list: 'sliders' | 'references' | 'variants', item: object): void =>
    set(`${list}[${draft[list].length}]`, item);
  const text = (path: string, label: string): ReactNode => (
    <TextInput
      label={label}
      placeholder={label}
      value={String(readParameter(draft, path) ?? '')}
      onChange={(typed) => set(path, typed || undefined)}
    />
  );
  const number = (path: string, label: string): ReactNode => (
    <NumberInput
      label={label}
      placeholder={label}
      value={readParameter(draft, path)}
      onChange={(typed) => set(path, typed)}
    />
  );
  const remove = (path: string, label: string): ReactNode => (
    <ActionButton action={{ label: `Remove ${label}`, icon: X, perform: () => set(path, undefined) }} />
  );
  const addSlider = (path: string): void => {
    const { label, value } = numbers.find((parameter) => parameter.path === path) ?? {};
    const [min, max] = (
      value ? [0.5, 1.5].map((share) => Number((share * Number(value)).toPrecision(2))) : [0, 1]
    ).sort((a, b) => a - b);
    append('sliders', { label, parameter: path, min, max });
  };
  const addVariant = (id: string): void => {
    const run = runs.find((candidate) => candidate.id === Number(id));
    const changes = run ? differences([model, run.model]).map(({ path, values }) => [path, values[1] ?? null]) : [];
    if (run) append('variants', { name: nameOf(run), set: Object.fromEntries(changes) });
  };
  const finish = (lesson: Lesson | undefined): void => {
    annotate((own) => Object.assign(own, { lesson }));
    useWorkspace.setState({ step: lesson ? undefined : 'geometry' });
    closeSheet();
  };
  const written = Object.fromEntries(LESSON_PARTS.map(([key], i) => [key, paragraphsOf(texts[i])]));
  const columns = ['load', 'displacement', 'dissipation', ...model.monitors.map(({ name }) => name)];
  return (
    <>
      <div className="columns lesson-editor">
        <div className="form">
          {LESSON_PARTS.map(([key, heading], i) => (
            <label key={key}>
              <h3>{heading}</h3>
              <textarea
                aria-label={heading}
                rows={3}
                value={texts[i]}
                onChange={(event) => setTexts(texts.with(i, event.target.value))}
              />
            </label>
          ))}
          <p className="help">{TEXT_HINT}</p>

          <h3>Sliders, with their least and greatest values</h3>
          {draft.sliders.map(({ parameter }, i) => (
            <div key={i} className="inputs" title={parameter}>
              {text(`sliders[${i}].label`, 'Label of the slider')}
              {number(`sliders[${i}].min`, 'From')}
              {number(`sliders[${i}].max`, 'To')}
              {remove(`sliders[${i}]`, `slider ${i + 1}`)}
            </div>
          ))}
          <Select
            label="Add a slider"
            value=""
            options={[
              ['', 'Add a slider…'],
              ...numbers.map(({ path, label, group }) => [path, `${group}: ${label}`] as const),
            ]}
            onChange={addSlider}
          />

          <h3>Variants, solved with the model</h3>
          {draft.variants.map((variant, i) => (
            <div key={i} className="inputs" title={Object.keys(variant.set).join('\n')}>
              {text(`variants[${i}].name`, 'Name of the variant')}
              {remove(`variants[${i}]`, `variant ${i + 1}`)}
            </div>
          ))}
          <Select
            label="Add a variant"
            value=""
            options={[
              ['', 'Add the model of a run or a sweep…'],
              ...runs
                .filter((run) => run.model.title === model.title && differences([model, run.model]).length)
                .map((run) => [String(run.id), nameOf(run)] as const),
            ]}
            onChange={addVariant}
          />

          <h3>Reference values</h3>
          {draft.references.map(({ of, at }, i) => (
            <fieldset key={i}>
              <div className="inputs">
                {text(`references[${i}].label`, 'Label of the reference')}
                {number(`references[${i}].value`, 'Value')}
                {remove(`references[${i}]`, `reference ${i + 1}`)}
              </div>
              <div className="inputs">
                <Select
                  label="Quantity"
                  value={of}
                  options={columns.map((name) => [name, name])}
                  onChange={(name) => set(`references[${i}].of`, name)}
                />
                <Select
                  label="Taken"
                  value={typeof at === 'string' ? at : `where ${at.of} is ${at.reaches}`}
                  options={Object.entries({
                    peak: 'at the peak load',
                    end: 'at the end',
                    max: 'at its greatest',
                    min: 'at its least',
                  })}
                  onChange={(when) => set(`references[${i}].at`, when)}
                />
              </div>
              {text(`references[${i}].source`, 'Source')}
            </fieldset>
          ))}
          <div className="inputs">
            <button
              className="plain"
              onClick={() => append('references', { label: 'Peak load', of: 'load', at: 'peak', tolerance: 0.05 })}
            >
              Add a reference
            </button>
            <label className="inline">
              <input
                type="checkbox"
                checked={draft.view !== undefined}
                onChange={(event) => set('view', event.target.checked ? presentView() : undefined)}
              />
              Open with the view as it is now
            </label>
          </div>
        </div>
        <div className="lesson" aria-label="Preview">
          {LESSON_PARTS.map(([key, heading]) => [
            <h3 key={key}>{heading}</h3>,
            <Prose key={heading} paragraphs={written[key]} />,
          ])}
        </div>
      </div>
      <div className="button-row sticks">
        <span className="spacer flag">
          {[faults.refusal, faults.warning].map((fault) => fault && formatProblem(fault))}
        </span>
        {model.lesson && (
          <button className="plain" onClick={() => finish(undefined)}>
            Remove the lesson
          </button>
        )}
        <button
          className="primary"
          disabled={faults.refusal !== undefined}
          onClick={() => finish({ ...draft, ...written })}
        >
          Save the lesson
        </button>
      </div>
    </>
  );
}
