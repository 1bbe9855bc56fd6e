import type { ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import type { Model } from '../../model/model';
import { formatProblem } from '../../model/problem';
import { serialiseModel } from '../../model/serialise';
import { unitLabel } from '../../model/units';
import { comparison, ComparisonTable } from '../compare/CompareTable';
import { notesFor } from '../experiment/store';
import { download } from '../files';
import { CrackTable } from '../inspect/CrackPanel';
import { lessonRuns, LessonText } from '../lesson/LessonSection';
import { loadKatex } from '../lesson/Prose';
import { currentModel } from '../store/document';
import { cracksAt, nameOf, overlaidRuns, shownStep, useRuns, type Run } from '../store/runs';
import { chartsOnShow, chartSvg, svgAddress } from './chart-svg';
import { takePicture } from './picture';

const STYLE = `
body { max-width: 860px; margin: 32px auto; padding: 0 16px; color: #1f2328; font: 15px/1.5 Inter, system-ui, sans-serif }
h1 { margin-bottom: 0 } h2 { margin-top: 28px; border-bottom: 1px solid #ddd } h3 { margin-bottom: 0 }
img { max-width: 100% } .charts img { width: 48% } figure { margin: 16px 0 } small, figcaption { color: #62676e }
table { border-collapse: collapse; font-variant-numeric: tabular-nums } thead { font-weight: 600 }
th, td { padding: 3px 12px; border-bottom: 1px solid #ddd; text-align: right; overflow-wrap: anywhere }
th { font-weight: inherit; text-align: left } pre { font-size: 12px; white-space: pre-wrap; overflow-wrap: anywhere }
.reference > * { display: block } .display { display: block; margin: 8px 0 }`;

/** The page may load nothing and run nothing. */
const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

function Report({ run, notes, picture }: { run: Run; notes: Model; picture: string }): ReactNode {
  const state = useRuns.getState();
  const step = shownStep(state);
  const { model, header, reason, warnings } = run;
  const problems = [...(reason ? [reason] : []), ...warnings];
  const sources = [...(notes.experiment?.curves ?? []), ...(notes.experiment?.cracks ?? [])].filter(
    ({ source }) => source,
  );
  return (
    <>
      <h1>{model.title}</h1>
      <small>
        Fissura, {new Date().toISOString().slice(0, 10)} · {model.space} · {header.method} ·{' '}
        {unitLabel('force', model.units)} and {unitLabel('length', model.units)}
      </small>
      <h2>Results</h2>
      <figure>
        <img src={picture} alt="The specimen" />
        <figcaption>
          {nameOf(run)}, step {step} of {run.steps.length - 1}
        </figcaption>
      </figure>
      <figure className="charts">
        {chartsOnShow().map((chart, i) => (
          <img key={i} src={svgAddress(chartSvg(chart))} alt={chart.ariaLabel ?? ''} />
        ))}
        {sources.map(({ name, source }, i) => (
          <figcaption key={i}>
            {name}: {source}
          </figcaption>
        ))}
      </figure>
      <ComparisonTable rows={comparison(overlaidRuns(state), run)} />
      {cracksAt(run, step).length > 0 && <h2>Cracks at step {step}</h2>}
      <CrackTable run={run} step={step} />
      {problems.length > 0 && <h2>Warnings</h2>}
      {problems.map((problem, i) => (
        <p key={i}>{formatProblem(problem)}</p>
      ))}
      {notes.lesson && <h2>Lesson</h2>}
      <LessonText model={notes} runs={lessonRuns(state.runs, run.batch.origin)} isPortable />
      <h2>Model</h2>
      <details>
        <summary>Saved as a .json file, this opens in Fissura.</summary>
        <pre>{serialiseModel({ ...model, lesson: notes.lesson, experiment: notes.experiment })}</pre>
      </details>
    </>
  );
}

/** One HTML file with everything in it. It is built as a document, so a user's text can only be text. */
export async function saveReport(run: Run): Promise<void> {
  await loadKatex();
  const picture = (await takePicture()).toDataURL();
  const page = document.implementation.createHTMLDocument(run.model.title);
  const add = (tag: string, attributes: Record<string, string>): void => {
    const element = page.head.insertBefore(page.createElement(tag), page.head.lastChild);
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  };
  page.documentElement.lang = 'en';
  add('meta', { charset: 'utf-8' });
  add('meta', { 'http-equiv': 'Content-Security-Policy', content: POLICY });
  add('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' });
  const root = createRoot(page.body.appendChild(page.createElement('main')));
  flushSync(() => root.render(<Report run={run} notes={notesFor(run, currentModel())} picture={picture} />));
  // As an element, the style would come under the app's own policy.
  const html = page.documentElement.outerHTML.replace('</head>', `<style>${STYLE}</style></head>`);
  download(run.model, 'html', `<!doctype html>\n${html}\n`, 'text/html');
  root.unmount();
}
