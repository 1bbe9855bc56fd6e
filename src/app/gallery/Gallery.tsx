import { BookOpen } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { ActionButton } from '../panels/ActionButton';
import { closeSheet, openSheet } from '../panels/Sheet';
import { EXAMPLES, openExample } from './examples';

function Gallery(): ReactNode {
  const [query, setQuery] = useState('');
  const words = query.toLowerCase().split(/\s+/);
  const found = EXAMPLES.filter(({ title, summary, topic }) =>
    words.every((word) => `${title} ${summary} ${topic}`.toLowerCase().includes(word)),
  );
  const open = (id: string): void => {
    closeSheet();
    void openExample(id);
  };
  return (
    <div className="gallery">
      <input
        aria-label="Search the examples"
        placeholder="Search"
        value={query}
        onChange={(event) => setQuery(event.target.value)}
      />
      {[...new Set(found.map(({ topic }) => topic))].map((topic) => (
        <section key={topic} aria-label={topic}>
          <h3>{topic}</h3>
          {found
            .filter((example) => example.topic === topic)
            .map(({ id, title, summary, pictured }) => (
              <button key={id} onClick={() => open(id)}>
                {pictured ? (
                  <img className="thumbnail" src={`./thumbnails/${id}.webp`} alt="" loading="lazy" />
                ) : (
                  <span className="thumbnail" />
                )}
                <strong>{title}</strong>
                <small>{summary}</small>
              </button>
            ))}
        </section>
      ))}
      {!found.length && <p className="help">No example has all of these words.</p>}
    </div>
  );
}

export function GalleryButton(): ReactNode {
  return (
    <ActionButton
      action={{ label: 'Examples', icon: BookOpen, perform: () => openSheet('Examples', Gallery) }}
      labelled
    />
  );
}
