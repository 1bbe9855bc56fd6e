import { useEffect, type ReactNode } from 'react';
import { LIBRARY } from '../editor/library';
import { addMaterial } from '../editor/materials';
import { loadOwnMaterials, useOwnMaterials } from '../store/own-materials';

/** A menu of materials to add, which come in the model's units. */
export function MaterialLibrary(): ReactNode {
  const { materials } = useOwnMaterials();
  useEffect(() => void loadOwnMaterials(), []);
  const shelves = Object.entries({ ...(materials.length && { 'My own': materials }), ...LIBRARY });
  const add = (value: string): void => {
    const [shelf, index] = value.split(' ').map(Number);
    addMaterial(shelves[shelf][1][index]);
  };
  return (
    <select aria-label="Add from the library" value="" onChange={({ target }) => add(target.value)}>
      <option value="" disabled>
        Add from the library…
      </option>
      {shelves.map(([title, entries], shelf) => (
        <optgroup key={title} label={title}>
          {entries.map(({ label }, index) => (
            <option key={label} value={`${shelf} ${index}`}>
              {label}
            </option>
          ))}
        </optgroup>
      ))}
    </select>
  );
}
