import { Check, ChevronDown } from 'lucide-react';
import type { ReactNode } from 'react';
import { usedMaterials } from '../../model/defaults';
import type { Model } from '../../model/model';
import { counted, formatNumber } from '../../model/wording';
import { chooseTool, useGesture } from '../editor/gesture';
import { useModel } from '../store/document';
import { stepOf, useWorkspace, type StepId } from '../store/workspace';
import { AnalysisPanel, describeAnalysis } from './AnalysisPanel';
import { ConditionsPanel } from './ConditionsPanel';
import { GeometryPanel } from './GeometryPanel';
import { MaterialsPanel } from './MaterialsPanel';
import { MeshPanel } from './MeshPanel';
import { ProblemList } from './ProblemList';
import { useProblems } from './use-problems';

const STEPS: { id: StepId; title: string; Panel: () => ReactNode; summary(model: Model): string }[] = [
  {
    id: 'geometry',
    title: 'Geometry',
    Panel: GeometryPanel,
    summary: ({ geometry: { regions, lines }, mesh }) =>
      mesh.nodes
        ? 'own mesh'
        : !regions.length && lines?.length
          ? counted(lines.length, 'line')
          : counted(regions.length, 'region'),
  },
  { id: 'materials', title: 'Materials', Panel: MaterialsPanel, summary: (model) => usedMaterials(model).map(([name]) => name).join(', ') }, // prettier-ignore
  {
    id: 'conditions',
    title: 'Supports and loads',
    Panel: ConditionsPanel,
    summary: ({ supports, loads }) => `${supports.length} + ${loads.length}`,
  },
  {
    id: 'mesh',
    title: 'Mesh',
    Panel: MeshPanel,
    summary: ({ mesh }) =>
      mesh.nodes ? counted(mesh.nodes.length, 'node') : mesh.size ? `size ${formatNumber(mesh.size)}` : 'automatic',
  },
  { id: 'analysis', title: 'Analysis', Panel: AnalysisPanel, summary: describeAnalysis },
];

/** The tool of another step is put down, or a click meant to select would add something. */
function openStep(step: StepId | undefined): void {
  if (useGesture.getState().tool.step !== step) chooseTool('select');
  useWorkspace.setState({ step });
}

export function JobSteps(): ReactNode {
  const model = useModel();
  const open = useWorkspace((workspace) => workspace.step);
  const problems = useProblems();
  const steps = STEPS.map(({ id, title, Panel, summary }, i) => {
    const own = problems.filter(({ path }) => stepOf(path) === id);
    const isComplete = !own.length && !problems.some(({ path }) => stepOf(path) === 'geometry');
    return (
      <section key={id} className={open === id ? 'step open' : 'step'} aria-label={title}>
        <button
          className="step-head"
          aria-label={`${title}: ${isComplete ? 'complete' : 'incomplete'}`}
          aria-expanded={open === id}
          onClick={() => openStep(open === id ? undefined : id)}
        >
          <span className={isComplete ? 'badge complete' : 'badge'}>
            {isComplete ? <Check size={12} strokeWidth={3} /> : i + 1}
          </span>
          {title}
          <small>{summary(model)}</small>
          <ChevronDown size={14} className="chevron" />
        </button>
        {open === id && (
          <div className="step-body">
            <Panel />
          </div>
        )}
      </section>
    );
  });
  return (
    <>
      {steps}
      <ProblemList />
    </>
  );
}
