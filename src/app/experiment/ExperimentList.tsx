import { Image, Spline, TrendingUp, X, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { ActionButton } from '../panels/ActionButton';
import { useModel } from '../store/document';
import { editExperiment } from './store';

function Entry(props: { icon: LucideIcon; name: string; note?: string; remove(): void }): ReactNode {
  const { icon: Icon, name, note, remove } = props;
  return (
    <li className="item run-head">
      <Icon size={13} />
      <span className="text" title={note}>
        <span>{name}</span>
        <small>{note}</small>
      </span>
      <ActionButton action={{ label: `Remove ${name}`, icon: X, perform: remove }} />
    </li>
  );
}

export function ExperimentList(): ReactNode {
  const { experiment } = useModel();
  if (!experiment) return null;
  return (
    <ul aria-label="Test data">
      {(['curves', 'cracks'] as const).flatMap((list) =>
        experiment[list].map(({ name, source }, i) => (
          <Entry
            key={`${list} ${i}`}
            icon={list === 'curves' ? TrendingUp : Spline}
            name={name}
            note={source ?? (list === 'curves' ? 'Measured curve' : 'Measured crack path')}
            remove={() => editExperiment((own) => own[list].splice(i, 1))}
          />
        )),
      )}
      {experiment.photo && (
        <Entry icon={Image} name="Photograph" remove={() => editExperiment((own) => delete own.photo)} />
      )}
    </ul>
  );
}
