import { z } from 'zod';
import type { Model } from '../model/model';
import { parseModel } from '../model/parse';
import { formatProblem, InputError } from '../model/problem';
import { validate } from '../model/schema-errors';
import { viewSchema, type View } from '../model/view';
import { formatCount, laterVersion } from '../model/wording';
import { gunzip, gzip } from './gzip';
import { checkSyntax } from './model-file';

/** What the fragment of a link carries. */
export interface Shared {
  readonly model: Model;
  readonly view: View;
  /** Whether it is solved as it opens. */
  readonly solve: boolean;
}

const VERSION = 1;
/** Chromium opens no address of more than 2 MB. */
const LONGEST = 2_000_000;
const LARGEST_CONTENT = 32 * 2 ** 20;
const TOO_LARGE = `holds more than ${LARGEST_CONTENT / 2 ** 20} MB`;

const sharedSchema = z.strictObject({
  model: z.unknown(),
  view: viewSchema.default({}),
  solve: z.boolean().default(false),
});

const tooLong = ({ length }: string): string =>
  `has ${formatCount(length)} characters, and the limit is ${formatCount(LONGEST)}`;

/** The fragment, without its "#": `v1=` and then gzipped JSON in the base 64 of addresses. */
export async function writeLink(shared: Shared): Promise<string> {
  const content = new TextEncoder().encode(JSON.stringify(shared));
  const bytes = new Uint8Array(await (await gzip([content])).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  const fragment = `v${VERSION}=${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
  const fault = content.length > LARGEST_CONTENT ? TOO_LARGE : fragment.length > LONGEST && tooLong(fragment);
  if (fault) throw new InputError([], `The link ${fault}. Save the model and send its file.`);
  return fragment;
}

export async function readLink(fragment: string): Promise<Shared> {
  const refuse = (reason: string): never => {
    throw new InputError([], `The link was not opened: it ${reason.replace(/\.$/, '')}.`);
  };
  const damaged = 'is damaged or cut short. Ask for it again, or for the model as a file';
  if (fragment.length > LONGEST) refuse(tooLong(fragment));
  // Mail wraps long lines, and a sentence's full stop sticks to the link that ends it.
  const plain = fragment.replace(/\s|%(20|0A|0D)/gi, '').replace(/%3D/i, '=').replace(/[.,;)>=]{1,9}$/, ''); // prettier-ignore
  const [, version, digits = ''] = /^v(\d+)=([\w-]+)$/.exec(plain) ?? refuse(damaged);
  if (Number(version) > VERSION) refuse(laterVersion(Number(version), VERSION));
  if (digits.length % 4 === 1) refuse(damaged);
  const bytes = Uint8Array.from(atob(digits.replaceAll('-', '+').replaceAll('_', '/')), (byte) => byte.charCodeAt(0));
  const content = await gunzip(new Blob([bytes]), LARGEST_CONTENT);
  if (typeof content === 'string') return refuse(content === 'damaged' ? damaged : `is cut short, or ${TOO_LARGE}`);
  try {
    const text = new TextDecoder().decode(content);
    checkSyntax('its content', text);
    const result = validate(sharedSchema, JSON.parse(text));
    if ('problem' in result) throw new InputError([], formatProblem(result.problem));
    return { ...result.value, model: parseModel(result.value.model) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return refuse(`holds no sound model. ${error.message}`);
  }
}
