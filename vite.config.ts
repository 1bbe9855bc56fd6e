import react from '@vitejs/plugin-react';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformWithOxc } from 'vite';
import { defineConfig, type Plugin, type ViteUserConfig } from 'vitest/config';
import { CONTENT_POLICY } from './src/model/content-policy.ts';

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

/** Gives the built page its policy, and writes the service worker with the list of the files to keep. */
function site(): Plugin {
  const attrs = { 'http-equiv': 'Content-Security-Policy', content: CONTENT_POLICY };
  return {
    name: 'site',
    apply: 'build',
    transformIndexHtml: () => [{ tag: 'meta', attrs, injectTo: 'head-prepend' }],
    async writeBundle({ dir = '' }) {
      // Every browser that has WebAssembly SIMD takes the fonts as woff2.
      const all = readdirSync(dir, { recursive: true, encoding: 'utf8' }).map((file) => file.replaceAll('\\', '/'));
      for (const file of all.filter((name) => /\.(ttf|woff)$/.test(name))) rmSync(join(dir, file));
      const files = all.filter((file) => /\.(html|js|css|json|svg|webp|woff2)$/.test(file)).sort();
      const build = files.reduce((hash, file) => hash.update(readFileSync(join(dir, file))), createHash('sha256'));
      const source = new URL('src/worker/offline.ts', import.meta.url);
      const { code } = await transformWithOxc(readFileSync(source, 'utf8'), 'offline.ts');
      const head = `const BUILD = '${build.digest('hex').slice(0, 12)}';\nconst FILES = ${JSON.stringify(['./', ...files])};\n`;
      writeFileSync(join(dir, 'offline.js'), head + code.replace('export {};', ''));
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
    plugins: [react(), catalogue(), site()],
    worker: { format: 'es' },
    build: { outDir: 'dist/app', assetsInlineLimit: 0, chunkSizeWarningLimit: 2500 },
    test: {
      include: ['src/**/*.test.ts'],
      testTimeout: 120_000,
      isolate: false,
      maxWorkers: '100%',
    },
  };
});
