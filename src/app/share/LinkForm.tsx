import { useEffect, useState, type ReactNode } from 'react';
import { formatCount } from '../../model/wording';
import type { Reply } from '../../worker/api';
import { Segmented } from '../panels/forms/Segmented';
import { makeLink } from './link';

const KINDS = { '': 'To work on', present: 'To present', embed: 'To embed in a page' };
/** Some mail and chat programs cut a longer one. */
const SAFE_LENGTH = 8000;

export function LinkForm(): ReactNode {
  const [kind, setKind] = useState<keyof typeof KINDS>('');
  const [made, setMade] = useState<{ kind: string; reply: Reply<string> }>();
  const [copied, setCopied] = useState('');
  useEffect(() => void makeLink(kind).then((reply) => setMade({ kind, reply })), [kind]);
  const reply = made?.kind === kind ? made.reply : { value: '' };
  if ('problem' in reply) return <p className="note error">{reply.problem.message}</p>;
  const link = reply.value;
  const text =
    link && kind === 'embed'
      ? `<iframe src="${link}" title="Fissura" width="960" height="540" style="border: 0"></iframe>`
      : link;
  return (
    <div className="form sweep">
      <Segmented label="Kind of link" value={kind} options={KINDS} onChange={(chosen) => setKind(chosen)} />
      <textarea aria-label="Link" rows={4} readOnly value={text} onFocus={(event) => event.target.select()} />
      <p className="help">The model, its lesson and this view are all in the link. Nothing is sent to a server.</p>
      {link.length > SAFE_LENGTH && (
        <p className="note">It has {formatCount(link.length)} characters, which some mail programs cut.</p>
      )}
      <div className="button-row">
        <button
          className="primary"
          disabled={!link}
          onClick={() => void navigator.clipboard?.writeText(text).then(() => setCopied(text))}
        >
          {text && copied === text ? 'Copied' : 'Copy'}
        </button>
      </div>
    </div>
  );
}
