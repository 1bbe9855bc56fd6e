import type { ReactNode } from 'react';
import { LoadChart } from './charts/LoadChart';
import { Inspector } from './inspect/Inspector';
import { JobSteps } from './panels/JobSteps';
import { Sheet } from './panels/Sheet';
import { StatusLine } from './panels/StatusLine';
import { Timeline } from './panels/Timeline';
import { TopBar } from './panels/TopBar';
import { Viewport } from './viewport/Viewport';

export function App(): ReactNode {
  return (
    <div className="app">
      <TopBar />
      <aside className="left" aria-label="Model">
        <JobSteps />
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
