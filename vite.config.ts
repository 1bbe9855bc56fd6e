import react from '@vitejs/plugin-react';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { defineConfig, type Plugin, type ViteUserConfig } from 'vitest/config';

const { version } = JSON.parse(readFileSync(new URL('package.json', import.meta.url), 'utf8')) as { version: string };

/** A program for Node, bundled with its dependencies so that it starts fast and installs nothing. */
function nodeProgram(input: Record<string, string>, folder: string): ViteUserConfig {
  return {
    define: { 'import.meta.env.FISSURA_VERSION': JSON.stringify(version) },
    publicDir: false,
    ssr: { noExternal: true },
    build: {
      ssr: true,
      outDir: folder,
      target: 'node20',
      rolldownOptions: { input, output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' } },
    },
  };
}

/** The gallery's list, as the module "virtual:examples", so that adding an example is only adding its file. */
function catalogue(): Plugin {
  const folder = new URL('public/examples/', import.meta.url);
  const card = (file: string): { id: string; order: number } & Record<string, unknown> => {
    const { title, lesson = {} } = JSON.parse(readFileSync(new URL(file, folder), 'utf8'));
    const { summary = '', topic = 'More', order = 1000 } = lesson;
    const id = file.replace(/\.json$/, '');
    return { id, title, summary, topic, order, pictured: existsSync(new URL(`../thumbnails/${id}.webp`, folder)) };
  };
  return {
    name: 'catalogue',
    resolveId: (id) => (id === 'virtual:examples' ? '\0examples' : undefined),
    load(id) {
      if (id !== '\0examples') return undefined;
      const cards = readdirSync(folder).filter((file) => file.endsWith('.json')).map(card); // prettier-ignore
      return `export default ${JSON.stringify(cards.sort((a, b) => a.order - b.order))};`;
    },
  };
}

export default defineConfig(({ mode }) => {
  if (mode === 'cli') return nodeProgram({ fissura: 'src/cli/main.ts', solver: 'src/cli/solver.ts' }, 'dist/cli');
  if (mode === 'library') {
    const lib = { entry: 'src/library/index.ts', formats: ['es' as const], fileName: 'index' };
    return { publicDir: false, build: { outDir: 'dist/library', target: 'es2023', lib } };
  }
  if (mode === 'bench') return nodeProgram({ bench: 'bench/main.ts' }, 'dist/bench');
  return {
    base: './',
    plugins: [react(), catalogue()],
    worker: { format: 'es' },
    build: { outDir: 'dist/app', chunkSizeWarningLimit: 2500 },
    test: {
      include: ['src/**/*.test.ts'],
      setupFiles: 'src/core/analysis/testing.ts',
      testTimeout: 120_000,
      isolate: false,
    },
  };
});
