#!/usr/bin/env node
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { InputError } from '../model/problem';
import { quote, suggest } from '../model/wording';
import { EXIT } from './exit-status';
import { CHECKPOINT_FILE, SolverThread } from './solver-thread';
import { say } from './terminal';

const USAGE = `Usage:
  fissura [--port N]                           serve the app on this computer
  fissura run MODEL --out DIR [--no-fields]    solve a model and write its results
              [--resume]                       go on from the last step of the run in DIR
              [--tables]                       also write the last step's fields as CSV
  fissura sweep MODEL --out DIR [--no-fields]  solve it for each value of a parameter
                --vary PATH --values A,B,C [--jobs N]
  fissura check MODEL                          compare a lesson with its reference values
  fissura material MODEL [--name NAME]         test one of its materials, as JSON
                   [--path PATH] [--width H] [--fit ft=3,fc=30,Gf=0.1]
  fissura info FILE                            describe a model, a mesh or a drawing, as JSON
  fissura export FILE --out FILE               write it as a .msh, .inp or .json file
                 [--grid N]                    or list a solved plate of layers as .fif or .sol
  fissura schema                               print the JSON Schema of a model
  fissura --version

Exit status: 0 finished, 1 a target is missed, 2 the input is refused, 3 the analysis stopped early.
`;

const OPTIONS = {
  port: { type: 'string' },
  out: { type: 'string' },
  'no-fields': { type: 'boolean' },
  resume: { type: 'boolean' },
  tables: { type: 'boolean' },
  vary: { type: 'string' },
  values: { type: 'string' },
  jobs: { type: 'string' },
  name: { type: 'string' },
  path: { type: 'string' },
  width: { type: 'string' },
  fit: { type: 'string' },
  grid: { type: 'string' },
  version: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
} as const;

const OPTIONS_OF: Record<string, string[]> = {
  '': ['port'],
  run: ['out', 'no-fields', 'resume', 'tables'],
  sweep: ['vary', 'values', 'out', 'jobs', 'no-fields'],
  check: [],
  material: ['name', 'path', 'width', 'fit'],
  info: [],
  export: ['out', 'grid'],
  schema: [],
};

function refuse(message: string): never {
  throw new InputError([], message);
}

async function main(args: string[]): Promise<number> {
  const { values, positionals, tokens } = parseArgs({
    args,
    options: OPTIONS,
    strict: false,
    allowPositionals: true,
    tokens: true,
  });
  const [command = '', file, ...extra] = positionals;
  if (values.help || command === 'help') {
    process.stdout.write(USAGE);
    return 0;
  }
  if (values.version) {
    process.stdout.write(`${import.meta.env.FISSURA_VERSION}\n`);
    return 0;
  }
  if (!Object.hasOwn(OPTIONS_OF, command))
    refuse(`There is no command ${quote(command)}. ${suggest(command, Object.keys(OPTIONS_OF).slice(1))}`);
  const allowed = OPTIONS_OF[command];
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    if (!allowed.includes(token.name)) refuse(`There is no option ${token.rawName} here. ${suggest(token.rawName, [...allowed, 'help'].map((name) => `--${name}`))}`); // prettier-ignore
    const takesValue = OPTIONS[token.name as keyof typeof OPTIONS].type === 'string';
    if (takesValue ? !token.value || token.value.startsWith('--') : token.value !== undefined)
      refuse(`${token.rawName} ${takesValue ? 'needs a' : 'takes no'} value.`);
  }

  if (!command) {
    const port = values.port === undefined ? undefined : Number(values.port);
    if (port !== undefined && !(Number.isInteger(port) && port >= 0 && port <= 65535))
      refuse(`--port needs a whole number up to 65535, not ${quote(values.port)}.`);
    await (await import('./serve')).serve(port);
    return 0;
  }
  if (command === 'schema' && file === undefined) {
    process.stdout.write(`${JSON.stringify((await import('../model/json-schema')).jsonSchema())}\n`);
    return 0;
  }
  if (command === 'schema') refuse('fissura schema takes no file.');
  if (file === undefined || extra.length) refuse(`fissura ${command} takes one file. See fissura --help.`);
  if (command === 'run') {
    const folder = String(values.out ?? refuse('fissura run needs --out DIR, the folder for the results.'));
    const options = { withFields: !values['no-fields'], withTables: Boolean(values.tables) };
    const solver = new SolverThread({
      file,
      checkpointFile: values.resume ? join(folder, CHECKPOINT_FILE) : undefined,
      withFrames: options.withFields || options.withTables,
    });
    return (await import('./run')).run(solver, folder, options);
  }
  if (command === 'check') return (await import('./check')).check(file);
  if (command === 'material') {
    const options = Object.fromEntries(allowed.map((name) => [name, values[name]?.toString()]));
    return (await import('./material')).material(file, options);
  }
  if (command === 'sweep') {
    const needed = (name: string): string =>
      String(values[name] ?? refuse(`fissura sweep needs --${name}. See fissura --help.`));
    return (await import('./sweep')).sweep(file, needed('out'), {
      parameter: needed('vary'),
      values: needed('values'),
      jobs: values.jobs?.toString(),
      withFields: !values['no-fields'],
    });
  }
  if (command === 'export')
    await (
      await import('./export')
    ).exportFile(file, String(values.out ?? refuse('fissura export needs --out FILE.')), values.grid?.toString());
  else (await import('./info')).info(file);
  return 0;
}

try {
  process.exitCode = await main(process.argv.slice(2));
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  say(error.message);
  process.exitCode = EXIT.refused;
}
