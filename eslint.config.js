import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import { dirname, relative, resolve, sep } from 'node:path';
import tseslint from 'typescript-eslint';

/** What each folder of src/ may import besides itself. `*` is a method's own folder; the first match holds. */
const below = {
  model: [],
  'core/linalg': [],
  'core/mesh': ['model', 'core/linalg'],
  'core/materials': ['model', 'core/linalg'],
  'core/results': ['model', 'core/linalg', 'core/mesh'],
  'core/methods/assembly': ['model', 'core/linalg', 'core/mesh', 'core/materials', 'core/results', 'core/methods/.'],
  'core/methods/*': [
    ...['model', 'core/linalg', 'core/mesh', 'core/materials', 'core/results'],
    ...['core/methods/.', 'core/methods/assembly'],
  ],
  'core/methods': ['model', 'core/linalg', 'core/mesh', 'core/materials', 'core/results'],
  'core/analysis': ['model', 'core'],
  io: ['model', 'core/linalg', 'core/results', 'core/mesh'],
  worker: ['model', 'core', 'io'],
  cli: ['model', 'core', 'io'],
  library: ['model', 'core', 'io'],
  app: ['model'],
};
const typesOnly = { app: ['core', 'worker'] };
const packages = [
  { pattern: /^node:/, only: 'cli' },
  { pattern: /^(react|three|@react-three|zustand)/, only: 'app' },
];

const source = resolve(import.meta.dirname, 'src');
const inSource = (path) => relative(source, path).split(sep).join('/');
const within = (path, folder) =>
  folder.endsWith('/.') ? dirname(path) === dirname(folder) : `${path}/`.startsWith(`${folder}/`);

const importDirections = {
  create(context) {
    const file = inSource(context.filename);
    const own = (layer) => layer.replace('*', file.split('/')[2]);
    const layer = Object.keys(below).find((name) => within(dirname(file), own(name)));
    function check(node) {
      const name = node.source?.value;
      if (typeof name !== 'string') return;
      const target = inSource(resolve(dirname(context.filename), name));
      const isType = node.importKind === 'type' || node.exportKind === 'type';
      const allowed = name.startsWith('.')
        ? layer && [own(layer), ...below[layer], ...((isType && typesOnly[layer]) || [])].some((f) => within(target, f))
        : packages.every(({ pattern, only }) => !pattern.test(name) || layer === only);
      if (!allowed)
        context.report({ node, message: `${layer ?? file} may not import ${name}: see docs/architecture.md` });
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
};

export default defineConfig(
  { ignores: ['dist', 'test-results', 'playwright-report', 'src/core/linalg/kernels/binary.js'] },
  js.configs.recommended,
  tseslint.configs.strict,
  { files: ['*.js'], languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.{ts,tsx}', 'bench/**/*.ts'],
    ignores: ['**/*.test.ts', '**/testing.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    ignores: ['**/*.test.ts', '**/testing.ts'],
    plugins: { layers: { rules: { 'import-directions': importDirections } } },
    rules: { 'layers/import-directions': 'error' },
  },
  {
    files: ['src/{model,core,io,library}/**/*.ts'],
    ignores: ['**/*.test.ts'],
    rules: { 'no-restricted-globals': ['error', 'window', 'document', 'navigator', 'self', 'process', 'Buffer'] },
  },
  {
    files: ['src/app/**/*.{ts,tsx}'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
);
