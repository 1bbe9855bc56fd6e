import type { ReactNode } from 'react';
import { LoadChart } from './charts/LoadChart';
import { Inspector } from './inspect/Inspector';
import { LessonBody, LessonSection } from './lesson/LessonSection';
import { JobSteps } from './panels/JobSteps';
import { Sheet } from './panels/Sheet';
import { StatusLine } from './panels/StatusLine';
import { Timeline } from './panels/Timeline';
import { TopBar } from './panels/TopBar';
import { useMode } from './share/mode';
import { StageBar } from './share/StageBar';
import { useDocument } from './store/document';
import { Viewport } from './viewport/Viewport';

export function App(): ReactNode {
  const { mode } = useMode();
  const hasLesson = useDocument(({ model }) => model.lesson !== undefined);
  return (
    <div className={`app ${mode}`}>
      {mode === 'work' ? <TopBar /> : <StageBar />}
      <aside className="left" aria-label="Model">
        {mode === 'work' ? <LessonSection /> : hasLesson && <LessonBody />}
        {mode === 'work' && <JobSteps />}
      </aside>
      <Viewport />
      <aside className="right" aria-label="Curves and runs">
        <LoadChart />
        <Inspector />
      </aside>
      <footer>
        <Timeline />
        <StatusLine />
      </footer>
      <Sheet />
    </div>
  );
}
