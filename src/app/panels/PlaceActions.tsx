import { Crosshair } from 'lucide-react';
import type { ReactNode } from 'react';
import { isLost, type Place } from '../../model/place';
import type { Path } from '../../model/problem';
import { chooseTool } from '../editor/gesture';
import { aimAt } from '../editor/tools/relocate';
import { edit } from '../store/document';
import { valueAt } from '../store/edits';

/** Ways to give the place at a path another position, or to accept the one where it was lost. */
export function PlaceActions({
  path,
  place,
  label = 'Pick another place',
}: {
  path: Path;
  place: Place;
  label?: string;
}): ReactNode {
  const pick = (): void => {
    aimAt(path);
    chooseTool('relocate');
  };
  return (
    <div className="button-row">
      <button className="link" onClick={pick}>
        <Crosshair size={13} />
        {label}
      </button>
      {isLost(place) && (
        <button
          className="link"
          onClick={() => edit((model) => Reflect.deleteProperty(valueAt(model, path) as object, 'lost'))}
        >
          Keep it where it was
        </button>
      )}
    </div>
  );
}
