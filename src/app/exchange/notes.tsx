import type { ReactNode } from 'react';
import { closeSheet, openSheet } from '../panels/Sheet';
import './exchange.css';

export function Notes({ notes }: { notes: readonly string[] }): ReactNode {
  return (
    <ul className="exchange-notes" aria-label="Notes">
      {notes.map((note) => (
        <li key={note}>{note}</li>
      ))}
    </ul>
  );
}

/** Lists what did not come across between a model and a file, if there is any. */
export function showNotes(title: string, notes: readonly string[]): void {
  if (!notes.length) return;
  openSheet(title, () => (
    <>
      <Notes notes={notes} />
      <div className="exchange-buttons">
        <button className="primary" onClick={closeSheet}>
          OK
        </button>
      </div>
    </>
  ));
}
