import { History, Trash2 } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { openRecent } from '../session';
import { forgetModel, recentModels, type Autosave } from '../store/autosave';
import { ActionButton } from './ActionButton';
import { Popover } from './Popover';

function List(): ReactNode {
  const [entries, setEntries] = useState<Autosave[]>();
  useEffect(() => void recentModels().then(setEntries), []);
  if (!entries?.length)
    return entries && <p className="help">Every model that you edit is kept here, in this browser.</p>;
  return (
    <ul className="recent" aria-label="Recent models">
      {entries.map((entry) => (
        <li key={entry.id} className="item-head">
          <button
            className="quiet"
            onClick={({ currentTarget }) => [
              currentTarget.closest<HTMLElement>('[popover]')?.hidePopover(),
              openRecent(entry),
            ]}
          >
            <span className="text">
              {entry.title}
              <small>
                {new Date(entry.time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'medium' })}
              </small>
            </span>
          </button>
          <ActionButton
            action={{
              label: `Forget ${entry.title}`,
              icon: Trash2,
              perform: () =>
                confirm(`Delete "${entry.title}" from this browser?`) &&
                void forgetModel(entry.id).then(recentModels).then(setEntries),
            }}
          />
        </li>
      ))}
    </ul>
  );
}

export function RecentModels(): ReactNode {
  return (
    <Popover label="Recent" icon={History}>
      <List />
    </Popover>
  );
}
