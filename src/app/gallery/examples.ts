import examples from 'virtual:examples';
import type { Model } from '../../model/model';
import { parseModel } from '../../model/parse';
import { unexpected } from '../../model/problem';
import { quote, suggest } from '../../model/wording';
import { openModel } from '../files';
import { warn } from '../store/workspace';

/** Each is the model file of its id in public/examples. The first opens on a first visit. */
export const EXAMPLES = examples;

const fetchExample = async (id: string): Promise<Model> =>
  parseModel(await (await fetch(`./examples/${id}.json`)).json());

export async function openExample(id: string): Promise<void> {
  const ids = EXAMPLES.map((example) => example.id);
  if (!ids.includes(id)) return warn({ path: [], message: `There is no example ${quote(id)}. ${suggest(id, ids)}` });
  try {
    openModel(await fetchExample(id));
  } catch (error) {
    warn(unexpected(error));
  }
}
