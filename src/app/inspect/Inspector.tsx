import type { ComponentType, ReactNode } from 'react';
import { isNodal, theoryOf } from '../../model/hybrid';
import { spaceOf } from '../../model/spaces';
import { ErrorPanel } from '../accuracy/ErrorPanel';
import { BatchPlot } from '../compare/BatchPlot';
import { ConvergencePanel, hasConvergence } from '../convergence/ConvergencePanel';
import { ModeTable } from '../dynamics/ModeTable';
import { SpectrumPanel } from '../dynamics/SpectrumPanel';
import { DegreePanel } from '../hybrid/DegreePanel';
import { ThicknessPanel } from '../hybrid/ThicknessPanel';
import { TractionPanel } from '../hybrid/TractionPanel';
import { RunList } from '../panels/RunList';
import { useActiveRun, type Run } from '../store/runs';
import { CrackPanel } from './CrackPanel';
import { EnergyPanel } from './EnergyPanel';
import { ProbePanel } from './ProbePanel';
import { showTab, useTab } from './tab';

interface Tab {
  readonly label: string;
  readonly Panel: ComponentType<{ run: Run }>;
  /** Left out, it suits every run. */
  suits?(run: Run): boolean;
}

const isHybrid = ({ header, model }: Run): boolean => header.method === 'hybrid' && spaceOf(model).kind !== 'frame';

/** The ways to look into the active run, after the list of runs. */
const TABS: readonly Tab[] = [
  { label: 'Plot', Panel: BatchPlot, suits: ({ batch }) => batch.plot !== undefined },
  { label: 'Error', Panel: ErrorPanel, suits: ({ steps }) => steps[1]?.accuracy !== undefined },
  { label: 'Degree', Panel: DegreePanel, suits: (run) => isHybrid(run) && !isNodal(run.model) },
  { label: 'Stability', Panel: DegreePanel, suits: (run) => isHybrid(run) && isNodal(run.model) },
  { label: 'Tractions', Panel: TractionPanel, suits: (run) => isHybrid(run) && run.model.space.startsWith('plane') },
  { label: 'Thickness', Panel: ThicknessPanel, suits: (run) => isHybrid(run) && theoryOf(run.model) === 'plate' },
  { label: 'Modes', Panel: ModeTable, suits: ({ header }) => header.modes !== undefined },
  { label: 'Spectrum', Panel: SpectrumPanel, suits: ({ outcome }) => outcome?.spectra !== undefined },
  { label: 'Cracks', Panel: CrackPanel, suits: ({ frames }) => frames[frames.length - 1].cracks !== undefined },
  { label: 'Probe', Panel: ProbePanel, suits: ({ model }) => spaceOf(model).dimension === 2 },
  {
    label: 'Energy',
    Panel: EnergyPanel,
    suits: ({ steps, header: { kind } }) => steps.length > 2 && (!kind || kind === 'transient'),
  },
  { label: 'Convergence', Panel: ConvergencePanel, suits: hasConvergence },
];

export function Inspector(): ReactNode {
  const run = useActiveRun();
  const tabs = TABS.filter(({ suits }) => run && (suits?.(run) ?? true));
  const chosen = useTab((state) => state.tab);
  const open = tabs.find(({ label }) => label === chosen);
  return (
    <section className="inspector">
      <div className="tabs" role="tablist" aria-label="Results">
        {['Runs', ...tabs.map(({ label }) => label)].map((label) => (
          <button
            key={label}
            role="tab"
            aria-selected={label === (open?.label ?? 'Runs')}
            onClick={() => showTab(label)}
          >
            {label}
          </button>
        ))}
      </div>
      <div className="tab-body" role="tabpanel" aria-label={open?.label ?? 'Runs'}>
        {open && run ? <open.Panel run={run} /> : <RunList />}
      </div>
    </section>
  );
}
