import { BookOpen } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { boundsOf, sampleCurve } from '../../model/curve';
import { loopCurves } from '../../model/loops';
import type { Model } from '../../model/model';
import { ActionButton } from '../panels/ActionButton';
import { closeSheet, openSheet } from '../panels/Sheet';
import { EXAMPLES, fetchExample, openExample } from './examples';

/** Stands in for the picture of an example that has none yet. */
function Outline({ id }: { id: string }): ReactNode {
  const [model, setModel] = useState<Model>();
  useEffect(() => void fetchExample(id).then(setModel, () => undefined), [id]);
  const loops = (model?.geometry.regions ?? [])
    .flatMap(({ outline, holes }) => [outline, ...holes])
    .map((loop) =>
      loopCurves(loop).flatMap((curve) => sampleCurve(curve).map(([x, y]) => [x, -y] as [number, number])),
    );
  const lines = (model?.geometry.lines ?? []).map(({ path }) =>
    path.map(([x, y, z = 0]): [number, number] => [x, 0.4 * z - y]),
  );
  // A line is a loop that comes back along itself.
  if (!loops.length) loops.push(...lines.map((points) => [...points, ...points.toReversed()]));
  if (!loops.length) return <span className="thumbnail" />;
  const [[left, top], [right, bottom]] = boundsOf(loops.flat());
  return (
    <svg className="thumbnail" viewBox={`${left} ${top} ${right - left} ${bottom - top}`} aria-hidden>
      <path d={loops.map((points) => `M${points.join('L')}Z`).join('')} />
    </svg>
  );
}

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
                  <Outline id={id} />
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
