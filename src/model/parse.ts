import { checkCounts } from './limits';
import { FORMAT_VERSION, modelSchema, type Model } from './model';
import { isRecord } from './parameter';
import { InputError } from './problem';
import { validate } from './schema-errors';
import { laterVersion } from './wording';

/** The one way in for a model document. */
export function parseModel(json: unknown): Model {
  if (!isRecord(json) || json.format !== 'fissura') {
    throw new InputError([], 'This is not a Fissura model, which is a JSON object with "format": "fissura".');
  }
  if (typeof json.version === 'number' && json.version > FORMAT_VERSION) {
    throw new InputError(['version'], `this model ${laterVersion(json.version, FORMAT_VERSION)}.`);
  }
  checkCounts(json);
  // An editor finds the JSON Schema by this key.
  const result = validate(modelSchema, Object.fromEntries(Object.entries(json).filter(([key]) => key !== '$schema')));
  if ('problem' in result) throw new InputError(result.problem.path, result.problem.message);
  return result.value;
}

export const emptyModel = (): Model => parseModel({ format: 'fissura', version: FORMAT_VERSION });
