import type { Model } from './model';

/** What may change without changing the body, its loads or the columns of its history. */
const INCIDENTAL = ['title', 'analysis', 'lesson', 'experiment'];

const known = new WeakMap<Model, string>();

/** A digest of all that has to stay the same for a run to go on from another's last step. */
export function basisOf(model: Model): string {
  let basis = known.get(model);
  if (basis !== undefined) return basis;
  const kept = Object.entries(model).filter(([key]) => !INCIDENTAL.includes(key));
  const text = JSON.stringify(kept.sort(([a], [b]) => (a < b ? -1 : 1)));
  // Two FNV-1a hashes with different primes.
  let [low, high] = [0x811c9dc5, 0x811c9dc5];
  for (let i = 0; i < text.length; i++) {
    low = Math.imul(low ^ text.charCodeAt(i), 0x01000193);
    high = Math.imul(high ^ text.charCodeAt(i), 0x5bd1e995);
  }
  known.set(model, (basis = [text.length, low >>> 0, high >>> 0].map((part) => part.toString(36)).join('-')));
  return basis;
}
