import { X } from 'lucide-react';
import { useEffect, useRef, type ComponentType, type ReactNode } from 'react';
import { create } from 'zustand';
import { ActionButton } from './ActionButton';

interface Opened {
  readonly title: string;
  readonly Content: ComponentType;
}

const useSheet = create<{ opened?: Opened }>(() => ({}));

/** Opens a dialog over the app. There is one at a time. */
export const openSheet = (title: string, Content: ComponentType): void =>
  useSheet.setState({ opened: { title, Content } });

export const closeSheet = (): void => useSheet.setState({ opened: undefined });

function Modal({ title, Content }: Opened): ReactNode {
  const element = useRef<HTMLDialogElement>(null);
  useEffect(() => element.current?.showModal(), []);
  return (
    // Keys that are pressed in it are not the editor's shortcuts.
    <dialog
      ref={element}
      className="sheet"
      aria-label={title}
      onClose={closeSheet}
      onKeyDown={(event) => event.stopPropagation()}
    >
      <div className="sheet-head">
        <h2>{title}</h2>
        <ActionButton action={{ label: 'Close', icon: X, perform: closeSheet }} />
      </div>
      <div className="sheet-body">
        <Content />
      </div>
    </dialog>
  );
}

export function Sheet(): ReactNode {
  const { opened } = useSheet();
  return opened && <Modal key={opened.title} {...opened} />;
}
