import type { z } from 'zod';
import { isRecord } from './parameter';
import type { Problem } from './problem';
import { listOf, quote, suggest } from './wording';

type Issue = z.core.$ZodIssue;

const TYPE_NAMES: Record<string, string> = {
  number: 'a number',
  int: 'a whole number',
  string: 'text',
  boolean: 'true or false',
  array: 'a list',
  tuple: 'a list',
  object: 'an object',
  map: 'an object',
};

function notAmong(value: unknown, valid: readonly unknown[]): string {
  const choices = `Use ${listOf(valid.map(quote))}.`;
  if (value === undefined) return `is missing. ${choices}`;
  if (typeof value === 'string' && valid.includes(Number(value))) return `must be the number ${value}, without quotes.`;
  return `${quote(value)} is not known. ${typeof value === 'string' ? suggest(value, valid.map(String)) : choices}`;
}

function wordIssue(issue: z.core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case 'invalid_type': {
      const wanted = TYPE_NAMES[issue.expected] ?? issue.expected;
      return issue.input === undefined
        ? `is missing. It must be ${wanted}.`
        : `must be ${wanted}, but is ${quote(issue.input)}.`;
    }
    case 'too_small':
    case 'too_big': {
      const small = issue.code === 'too_small';
      const limit = small ? issue.minimum : issue.maximum;
      const relation =
        issue.inclusive === false ? (small ? 'greater than' : 'less than') : small ? 'at least' : 'at most';
      if (issue.origin === 'string') return 'must not be empty.';
      if (Array.isArray(issue.input)) return `needs ${relation} ${limit} entries, but has ${issue.input.length}.`;
      return `must be ${relation} ${limit}, but is ${quote(issue.input)}.`;
    }
    case 'unrecognized_keys':
      return `unknown key. ${suggest(issue.keys[0], Object.keys((issue.inst as z.ZodObject).shape))}`;
    case 'invalid_value':
      return notAmong(issue.input, issue.values);
    case 'invalid_union': {
      const key = issue.discriminator;
      if (key === undefined || !isRecord(issue.input)) return undefined;
      const variants = (issue.inst as z.ZodUnion<z.ZodObject[]>).options;
      return notAmong(issue.input[key], variants.map((variant) => variant.shape[key].value)); // prettier-ignore
    }
    default:
      return undefined;
  }
}

function explain(issues: readonly Issue[]): Problem {
  // A misspelt key also makes its right spelling missing, and a wrong choice makes its options unknown.
  const [first] = issues;
  const misspelt = issues.find(
    (issue) => issue.code === 'unrecognized_keys' && issue.path.every((key, i) => key === first.path[i]),
  );
  const issue = first.code === 'invalid_value' && first.input !== undefined ? first : (misspelt ?? first);
  const path = issue.path as (string | number)[];
  if (issue.code === 'unrecognized_keys') return { path: [...path, issue.keys[0]], message: issue.message };
  if (issue.code !== 'invalid_union' || !issue.errors.length) return { path, message: issue.message };

  const expected = issue.errors.map(([e]) =>
    e.code === 'invalid_type' && !e.path.length ? TYPE_NAMES[e.expected] : '',
  );
  if (expected.includes('')) {
    const inner = explain(issue.errors[expected.indexOf('')]);
    return { path: [...path, ...inner.path], message: inner.message };
  }
  if (issue.input === undefined) return { path, message: 'is missing.' };
  return { path, message: `must be ${listOf(expected)}, but is ${quote(issue.input)}.` };
}

/** The value with its defaults filled in, or the one problem that best explains why it does not fit the schema. */
export function validate<T extends z.ZodType>(
  schema: T,
  value: unknown,
): { value: z.output<T> } | { problem: Problem } {
  const result = schema.safeParse(value, { error: wordIssue, reportInput: true, jitless: true });
  return result.success ? { value: result.data } : { problem: explain(result.error.issues) };
}
