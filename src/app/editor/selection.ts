import { create } from 'zustand';
import type { Model } from '../../model/model';
import type { Path } from '../../model/problem';
import { useDocument } from '../store/document';
import { remove, valueAt } from '../store/edits';
import { select, useWorkspace } from '../store/workspace';
import { samePath } from './drawing/parts';

/** Everything that is selected. The workspace's own selection is the one of them whose form is open. */
export const useSelection = create<{ paths: readonly Path[] }>(() => ({ paths: [] }));

export const selectedPaths = (): readonly Path[] => useSelection.getState().paths;
export const isSelected = (path: Path): boolean => selectedPaths().some((other) => samePath(other, path));

export function selectAll(paths: readonly Path[]): void {
  select(paths.at(-1) ?? []);
  useSelection.setState({ paths });
}

export const toggleSelected = (path: Path): void =>
  selectAll(isSelected(path) ? selectedPaths().filter((other) => !samePath(other, path)) : [...selectedPaths(), path]);

export function removeSelected(): void {
  const isPart = (path: Path): boolean =>
    path.some((key) => typeof key === 'number') || (path[0] === 'materials' && path.length > 1);
  const paths = selectedPaths().filter((path) => path[0] !== 'analysis' && isPart(path));
  // A problem selects the value that is wrong, and it is the item that holds it that goes.
  const itemOf = (path: Path): Path =>
    path[0] === 'geometry' || path[1] === 'blocks' ? path : path.slice(0, path[0] === 'mesh' ? 3 : 2);
  if (paths.length && useWorkspace.getState().showing === 'model') remove(...paths.map(itemOf));
}

/** Whether a path still means what it did: no list on the way to it has gained or lost an entry. */
function survives(path: Path, before: Model, after: Model): boolean {
  return path.every((key, i) => {
    const [old, now] = [before, after].map((model) => valueAt(model, path.slice(0, i)));
    if (Array.isArray(old)) return Array.isArray(now) && now.length === old.length;
    return valueAt(old, [key]) === undefined || valueAt(now, [key]) !== undefined;
  });
}

useWorkspace.subscribe(({ selection }, before) => {
  if (selection !== before.selection) useSelection.setState({ paths: selection.length ? [selection] : [] });
});

useDocument.subscribe(({ model }, before) => {
  if (model === before.model) return;
  const all = selectedPaths();
  const paths = all.filter((path) => survives(path, before.model, model));
  if (paths.length === all.length) return;
  useWorkspace.setState({ selection: paths.at(-1) ?? [] });
  useSelection.setState({ paths });
});
