import { useState, type ReactNode } from 'react';
import type { Vector3 } from 'three';
import type { Dimension } from '../../model/units';
import { vectorOf } from '../editor/frame-places';
import { readNumber } from '../panels/forms/NumberInput';
import { warn } from '../store/workspace';

interface Props {
  readonly label: string;
  readonly unit: Dimension;
  readonly unitLabel: string;
  onEnter(numbers: Vector3): void;
  onEnd?(): void;
}

/** One field for three numbers: a point in space, or what a tool takes in its place. */
export function TripleEntry({ label, unit, unitLabel, onEnter, onEnd }: Props): ReactNode {
  const [text, setText] = useState('');
  const submit = (): void => {
    if (!text.trim()) return onEnd?.();
    const parts = text.trim().split(/\s*;\s*|,?\s+/);
    const values = parts.map((part) => readNumber(part, unit)).flatMap((read) => ('value' in read ? read.value : []));
    if (parts.length !== 3 || values.length !== 3)
      return warn({ path: [], message: 'Type three numbers with spaces between them.' });
    onEnter(vectorOf(values));
    setText('');
  };
  return (
    <div className="entry-bar spatial" role="group" aria-label="Next position">
      <label className="inline">
        {label}
        <input
          aria-label={`Next ${label}`}
          value={text}
          title={unitLabel}
          placeholder="0 0 0"
          onChange={({ target }) => setText(target.value)}
          onKeyDown={({ key }) => key === 'Enter' && submit()}
        />
      </label>
      {onEnd && (
        <button className="link" onClick={onEnd}>
          Finish
        </button>
      )}
    </div>
  );
}
