import '@fontsource-variable/inter/wght.css';
import './styles/theme.css';
import './styles/layout.css';
import './styles/controls.css';
import './styles/panels.css';
import './styles/viewport.css';
import './styles/editor.css';
import './styles/chart.css';
import './styles/results.css';
import './styles/lesson.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { performShortcut } from './actions';
import { App } from './App';
import { Crash } from './Crash';
import { pastePolygon } from './editor/paste';
import { openFiles } from './files';
import { EXAMPLES, openExample } from './gallery/examples';
import { resumeWork } from './session';
import { followLink } from './share/link';
import { useDocument } from './store/document';
import { recoverRun } from './store/journal';
import { lanes } from './workers';

window.addEventListener('keydown', performShortcut);
window.addEventListener('paste', pastePolygon);
window.addEventListener('hashchange', () => void followLink());
window.addEventListener('dragover', (event) => event.preventDefault());
window.addEventListener('drop', (event) => {
  event.preventDefault();
  void openFiles([...(event.dataTransfer?.files ?? [])]);
});

createRoot(document.getElementById('root') as HTMLElement).render(
  <StrictMode>
    <Crash>
      <App />
    </Crash>
  </StrictMode>,
);
if (!(await resumeWork())) {
  await followLink(() => openExample(new URLSearchParams(location.search).get('example') ?? EXAMPLES[0].id));
  useDocument.setState({ past: [] });
}
await recoverRun().catch(() => undefined);

// The page comes first, then the solver, and last a copy of everything for use offline.
lanes.solver.prepare();
if (import.meta.env.PROD)
  window.setTimeout(() => void navigator.serviceWorker?.register('./offline.js').catch(() => undefined), 3000);
