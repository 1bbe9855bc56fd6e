// Brings build products up to date, installing the dependencies first if they are missing.
//   node make.js TARGET... [--run PROGRAM ARGUMENT...]
// It is plain JavaScript with no imports from npm, because it has to run on a fresh clone.
import { spawnSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  realpathSync,
  unlinkSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const root = dirname(fileURLToPath(import.meta.url));
const solver = ['src/model', 'src/core', 'src/io', 'vite.config.ts', 'package.json'];
const targets = {
  install: { needs: [], sources: ['package-lock.json'], product: 'node_modules/.package-lock.json', make: install },
  kernels: {
    needs: ['install'],
    sources: ['src/core/linalg/kernels/assembly'],
    product: 'src/core/linalg/kernels/binary.js',
    make: compileKernels,
  },
  cli: {
    needs: ['kernels'],
    sources: [...solver, 'src/cli'],
    product: 'dist/cli/fissura.js',
    make: () => bundle('cli'),
  },
  library: {
    needs: ['cli'],
    sources: [...solver, 'src/library'],
    product: 'dist/library/index.js',
    make: buildLibrary,
  },
  bench: {
    needs: ['kernels'],
    sources: [...solver, 'bench'],
    product: 'dist/bench/bench.js',
    make: () => bundle('bench'),
  },
  app: {
    needs: ['kernels'],
    sources: [...solver, 'src/app', 'src/worker', 'public', 'index.html'],
    product: 'dist/app/index.html',
    make: () => bundle('production'),
  },
};

/** Standard output belongs to the program that is run afterwards, so tools write to standard error. */
function call(command, args, options) {
  const { status } = spawnSync(command, args, { cwd: root, stdio: ['ignore', 2, 2], ...options });
  if (status !== 0) process.exit(status ?? 1);
}

function install() {
  // Installing from git with -g passes that flag on to whatever npm starts.
  const flags = ['--include=dev', '--no-audit', '--no-fund', '--ignore-scripts', '--global=false', `--prefix=${root}`];
  call('npm', ['ci', ...flags], { shell: process.platform === 'win32' });
}

function bundle(mode) {
  call(process.execPath, ['node_modules/vite/bin/vite.js', 'build', '--mode', mode, '--logLevel', 'warn']);
}

async function buildLibrary(product) {
  bundle('library');
  const { default: ts } = await import('typescript');
  const { outputText } = ts.transpileDeclaration(readFileSync(join(root, 'src/library/index.ts'), 'utf8'), {});
  writeFileSync(product.replace(/js$/, 'd.ts'), outputText);
  const schema = openSync(join(dirname(product), 'fissura.schema.json'), 'w');
  call(process.execPath, [targets.cli.product, 'schema'], { stdio: ['ignore', schema, 2] });
}

async function compileKernels(product) {
  const { default: asc } = await import('assemblyscript/asc');
  const entry = 'src/core/linalg/kernels/assembly/index.ts';
  const flags = ['-O3', '--noAssert', '--runtime', 'stub', '--enable', 'simd', '--importMemory', '--use', 'abort='];
  let binary;
  const { error } = await asc.main([entry, '--baseDir', root, '--outFile', 'kernels.wasm', ...flags], {
    stderr: process.stderr,
    writeFile: (name, contents) => (binary = contents),
  });
  if (error) throw error;
  mkdirSync(dirname(product), { recursive: true });
  writeFileSync(product, `export default '${Buffer.from(binary).toString('base64')}';\n`);
}

function isInstallingCheckout() {
  const { npm_command: command, INIT_CWD: typedIn = '' } = process.env;
  return (command === 'ci' || command === 'install') && resolve(typedIn) === root;
}

/** To install from git with -g, npm links its temporary clone where the package is to go, and later deletes both. */
function undoLinkToClone() {
  const { npm_config_global: isGlobal, npm_config_global_prefix: prefix, npm_package_name: name } = process.env;
  if (isGlobal !== 'true' || !prefix || !root.includes('git-clone')) return;
  const place = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', name);
  if (!existsSync(place) || realpathSync(place) !== root) return;
  unlinkSync(place);
  mkdirSync(place);
}

function lastChange(path) {
  const stats = statSync(path);
  if (!stats.isDirectory()) return stats.mtimeMs;
  const names = readdirSync(path).filter((name) => !name.includes('.test.'));
  return Math.max(0, ...names.map((name) => lastChange(join(path, name))));
}

async function make(name) {
  const { needs, sources, make: build } = targets[name];
  const product = join(root, targets[name].product);
  for (const need of needs) await make(need);
  const changed = Math.max(...sources.map((source) => lastChange(join(root, source))));
  // npm writes the lock file just after the record of what it has installed.
  const slack = name === 'install' ? 2000 : 0;
  if (existsSync(product) && lastChange(product) + slack >= changed) return product;
  await build(product);
  utimesSync(product, new Date(), new Date());
  return product;
}

const words = process.argv.slice(2);
// npm prepares a package after "npm ci" in a checkout too, where each command builds only what it needs.
if (process.env.npm_lifecycle_event === 'prepare' && isInstallingCheckout()) process.exit();
undoLinkToClone();
const [, program, ...args] = words.includes('--run') ? words.splice(words.indexOf('--run')) : [];
const serves = program === 'cli' && (args.length === 0 || args[0].startsWith('--port'));
for (const name of serves ? [...words, 'app'] : words) await make(name);
if (program) {
  const product = await make(program);
  // npm runs scripts in the package's folder, but the user's paths are relative to where they typed the command.
  if (process.env.INIT_CWD) process.chdir(process.env.INIT_CWD);
  process.argv = [process.argv[0], product, ...args];
  await import(pathToFileURL(product).href);
}
