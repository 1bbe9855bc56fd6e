import { ChevronDown, GraduationCap, Pencil } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import type { Model } from '../../model/model';
import { ActionButton } from '../panels/ActionButton';
import { openSheet } from '../panels/Sheet';
import { useModel } from '../store/document';
import { isCurrent, useRuns, type Run } from '../store/runs';
import { useWorkspace } from '../store/workspace';
import { LessonEditor } from './LessonEditor';
import { LessonSliders } from './LessonSliders';
import { LESSON_PARTS, Prose } from './Prose';
import { References } from './References';

/** The runs that were last solved for a model as it is, without those of sweeps. */
export function lessonRuns(runs: readonly Run[], model: Model): Run[] {
  const own = runs.findLast((run) => run.model === run.batch.origin && isCurrent(run, model));
  return runs.filter(({ batch }) => batch === own?.batch);
}

export function LessonText(props: { model: Model; runs: readonly Run[]; isPortable?: boolean }): ReactNode {
  const { model, runs, isPortable } = props;
  const { lesson } = model;
  return LESSON_PARTS.map(([key, heading]) => (
    <Fragment key={key}>
      {key === 'next' && Boolean(lesson?.references.length) && <h3>Reference</h3>}
      {key === 'next' && <References model={model} runs={runs} />}
      {Boolean(lesson?.[key]?.length) && <h3>{heading}</h3>}
      <Prose paragraphs={lesson?.[key] ?? []} isPortable={isPortable} />
      {key === 'problem' && !isPortable && <LessonSliders model={model} />}
    </Fragment>
  ));
}

export function LessonBody(): ReactNode {
  const model = useModel();
  const runs = useRuns((state) => state.runs);
  return (
    <div className="lesson">
      <LessonText model={model} runs={lessonRuns(runs, model)} />
    </div>
  );
}

export const editLesson = (): void => openSheet('Lesson', LessonEditor);

/** It is open while none of the job's steps is. */
export function LessonSection(): ReactNode {
  const { lesson } = useModel();
  const isOpen = useWorkspace((workspace) => workspace.step === undefined);
  if (!lesson) return null;
  return (
    <section className={isOpen ? 'step open' : 'step'} aria-label="Lesson">
      <button
        className="step-head"
        aria-label="Lesson"
        aria-expanded={isOpen}
        onClick={() => useWorkspace.setState({ step: isOpen ? 'geometry' : undefined })}
      >
        <GraduationCap size={18} />
        Lesson
        <small>{lesson.topic}</small>
        <ChevronDown size={14} className="chevron" />
      </button>
      {isOpen && (
        <div className="step-body">
          <LessonBody />
          <ActionButton
            action={{ label: 'Edit the lesson', icon: Pencil, perform: editLesson }}
            className="link"
            labelled
          />
        </div>
      )}
    </section>
  );
}
