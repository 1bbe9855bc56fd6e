import type { ReactNode } from 'react';
import type { Action } from '../actions';

interface Props {
  readonly action: Action;
  /** Otherwise only its icon shows. */
  readonly labelled?: boolean;
  readonly pressed?: boolean;
  readonly disabled?: boolean;
  readonly className?: string;
}

export function ActionButton({ action, labelled, pressed, disabled, className }: Props): ReactNode {
  const { label, icon: Icon, keys } = action;
  return (
    <button
      className={className ?? 'quiet'}
      aria-label={label}
      title={keys ? `${label} (${keys[0]})` : label}
      aria-pressed={pressed}
      disabled={disabled}
      onClick={() => action.perform()}
    >
      {Icon && <Icon size={16} />}
      {labelled && label}
    </button>
  );
}
