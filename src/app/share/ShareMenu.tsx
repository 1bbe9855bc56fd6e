import {
  ChartLine,
  FileText,
  GraduationCap,
  Image,
  Link,
  Presentation,
  Share2,
  Spline,
  Table,
  Video,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { unexpected } from '../../model/problem';
import type { Action } from '../actions';
import { download } from '../files';
import { editLesson } from '../lesson/LessonSection';
import { ActionButton } from '../panels/ActionButton';
import { Popover } from '../panels/Popover';
import { openSheet } from '../panels/Sheet';
import { currentModel, useModel } from '../store/document';
import { cracksAt, displayAt, shownStep, useActiveRun, useRuns, type Run } from '../store/runs';
import { useWorkspace, warn } from '../store/workspace';
import { lanes } from '../workers';
import { chartsOnShow, chartSvg } from './chart-svg';
import { LinkForm } from './LinkForm';
import { present } from './mode';
import { takePicture } from './picture';
import { saveReport } from './report';
import { saveVideo } from './video';

async function savePicture(): Promise<void> {
  const picture = await takePicture();
  picture.toBlob((png) => png && download(currentModel(), 'png', png, 'image/png'));
}

async function saveCrackTable(run: Run): Promise<void> {
  const byStep = run.steps.map((_, step) => cracksAt(run, step));
  download(run.model, 'cracks.csv', await lanes.files.call((worker) => worker.cracksCsv(byStep)), 'text/csv');
}

async function saveCrackDrawing(run: Run): Promise<void> {
  const step = shownStep(useRuns.getState());
  const svg = await lanes.files.call((worker) =>
    worker.cracksSvg(run.model.title, displayAt(run, step), cracksAt(run, step)),
  );
  download(run.model, 'cracks.svg', svg, 'image/svg+xml');
}

function Choices(): ReactNode {
  const model = useModel();
  const run = useActiveRun();
  const [chart, second] = chartsOnShow();
  const choice = (action: Action, applies = true): ReactNode => (
    <ActionButton action={action} disabled={!applies} labelled />
  );
  const ofRun = (save: (run: Run) => Promise<void>) => (): void => {
    useWorkspace.setState({ showing: 'results' });
    if (run) save(run).catch((error: unknown) => warn(unexpected(error)));
  };
  const ofChart = (svg: SVGSVGElement) => (): void =>
    download(run?.model ?? model, 'svg', chartSvg(svg), 'image/svg+xml');
  const isOver = run !== undefined && run.status !== 'running';
  const hasCracks = isOver && cracksAt(run, run.steps.length - 1).length > 0;
  return (
    <>
      {choice({ label: 'Link or embed…', icon: Link, perform: () => openSheet('Link', LinkForm) })}
      {choice({
        label: model.lesson ? 'Edit the lesson…' : 'Write a lesson…',
        icon: GraduationCap,
        perform: editLesson,
      })}
      {choice({ label: 'Present', icon: Presentation, perform: present })}
      <hr />
      {choice({ label: 'Picture (PNG)', icon: Image, perform: () => void savePicture() })}
      {choice({ label: 'Chart (SVG)', icon: ChartLine, perform: ofChart(chart) }, run !== undefined)}
      {second && choice({ label: 'Lower chart (SVG)', icon: ChartLine, perform: ofChart(second) })}
      {choice({ label: 'Video (WebM)', icon: Video, perform: ofRun(saveVideo) }, isOver)}
      {choice({ label: 'Report (HTML)', icon: FileText, perform: ofRun(saveReport) }, isOver)}
      {choice({ label: 'Cracks by step (CSV)', icon: Table, perform: ofRun(saveCrackTable) }, hasCracks)}
      {choice({ label: 'Crack paths (SVG)', icon: Spline, perform: ofRun(saveCrackDrawing) }, hasCracks)}
    </>
  );
}

export function ShareMenu(): ReactNode {
  return (
    <Popover label="Share" icon={Share2} labelled isMenu>
      <Choices />
    </Popover>
  );
}
