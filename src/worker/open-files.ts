import { isGmsh, readGmsh } from '../io/gmsh';
import { embedMesh, readModel } from '../io/model-file';
import { checkFileSize } from '../io/text';
import type { Model } from '../model/model';
import { emptyModel } from '../model/parse';
import { InputError } from '../model/problem';
import { quote } from '../model/wording';

/** A model with the mesh that it names, or a mesh alone, which starts a model with the materials of the current one. */
export async function openFiles(files: readonly File[], current: Model): Promise<Model> {
  for (const { name, size } of files) checkFileSize(name, size);
  const contents = await Promise.all(
    files.map(async (file) => ({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) })),
  );
  const meshes = contents.filter(({ name, bytes }) => isGmsh(bytes) || /\.msh$/i.test(name));
  const models = contents.filter((file) => !meshes.includes(file));
  if ((models.length || meshes.length) !== 1)
    throw new InputError([], 'Open one model at a time, together with its mesh file if it has one.');
  if (!models.length) {
    const [{ name, bytes }] = meshes;
    return {
      ...emptyModel(),
      title: name.replace(/\.msh$/i, ''),
      units: current.units,
      materials: current.materials,
      mesh: readGmsh(name, bytes),
    };
  }
  return embedMesh(readModel(models[0].name, models[0].bytes), (path) => {
    const mesh = meshes.find(({ name }) => name === path.split(/[\\/]/).at(-1));
    if (mesh) return mesh.bytes;
    throw new InputError(['mesh', 'file'], `the model needs ${quote(path)}. Select both files when you open it.`);
  });
}
