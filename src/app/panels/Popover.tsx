import type { LucideIcon } from 'lucide-react';
import { useId, useState, type CSSProperties, type ReactNode } from 'react';

interface Props {
  readonly label: string;
  readonly icon: LucideIcon;
  /** Otherwise only its icon shows. */
  readonly labelled?: boolean;
  /** A menu closes when one of its buttons is pressed. */
  readonly isMenu?: boolean;
  readonly children: ReactNode;
}

const WIDTH = 272;

/** A button, and the small panel that opens at it on the side with more room. */
export function Popover({ label, icon: Icon, labelled, isMenu, children }: Props): ReactNode {
  const id = useId();
  const [place, setPlace] = useState<CSSProperties>();
  const [isOpen, setOpen] = useState(false);
  const placeAt = ({ left, top, bottom }: DOMRect): CSSProperties => ({
    width: WIDTH,
    left: Math.max(4, Math.min(left, innerWidth - WIDTH - 8)),
    ...(top < innerHeight / 2
      ? { top: bottom + 4, maxHeight: innerHeight - bottom - 12 }
      : { bottom: innerHeight - top + 4, maxHeight: top - 12 }),
  });
  return (
    <>
      <button
        className="quiet"
        aria-label={label}
        title={label}
        popoverTarget={id}
        onClick={(event) => setPlace(placeAt(event.currentTarget.getBoundingClientRect()))}
      >
        <Icon size={16} />
        {labelled && label}
      </button>
      <div
        id={id}
        className={isMenu ? 'popover choices' : 'popover'}
        popover="auto"
        style={place}
        onBeforeToggle={({ newState }) => setOpen(newState === 'open')}
        onClick={({ currentTarget, target }) => {
          if (isMenu && (target as HTMLElement).closest('button')) currentTarget.hidePopover();
        }}
      >
        {isOpen && children}
      </div>
    </>
  );
}
