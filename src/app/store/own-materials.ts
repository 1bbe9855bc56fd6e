import { create } from 'zustand';
import { materialSchema } from '../../model/material';
import type { LibraryMaterial } from '../editor/library';
import { currentModel } from './document';
import { openShelf } from './shelf';
import { tell, warn } from './workspace';

const shelf = openShelf<LibraryMaterial & { version: 1 }>('materials');

/** The materials that the user keeps in this browser, for any model. */
export const useOwnMaterials = create<{ materials: readonly LibraryMaterial[] }>(() => ({ materials: [] }));

export async function loadOwnMaterials(): Promise<void> {
  const stored = await shelf.all().catch(() => []);
  const materials = stored.flatMap((entry) => {
    const material = materialSchema.safeParse(entry.material).data;
    return material ? { ...entry, material } : [];
  });
  useOwnMaterials.setState({ materials });
}

export async function keepMaterial(name: string): Promise<void> {
  const { materials, units } = currentModel();
  try {
    await shelf.put(name, { version: 1, name, label: name, units, material: materials[name] });
    tell(`"${name}" is now in the library, under "My own".`);
  } catch {
    warn({ path: [], message: 'This browser does not let Fissura store the material.' });
  }
  await loadOwnMaterials();
}

export const forgetMaterial = (name: string): Promise<void> => shelf.remove(name).then(loadOwnMaterials);
