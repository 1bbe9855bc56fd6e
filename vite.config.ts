import react from '@vitejs/plugin-react';
import { defineConfig, type ViteUserConfig } from 'vitest/config';

/** A program for Node, bundled with its dependencies so that it starts fast and installs nothing. */
function nodeProgram(entry: string, folder: string, file: string): ViteUserConfig {
  return {
    publicDir: false,
    ssr: { noExternal: true },
    build: {
      ssr: entry,
      outDir: folder,
      target: 'node20',
      rolldownOptions: { output: { entryFileNames: file, chunkFileNames: '[name].js' } },
    },
  };
}

export default defineConfig(({ mode }) => {
  if (mode === 'cli') return nodeProgram('src/cli/main.ts', 'dist/cli', 'fissura.js');
  if (mode === 'bench') return nodeProgram('bench/main.ts', 'dist/bench', 'bench.js');
  return {
    base: './',
    plugins: [react()],
    worker: { format: 'es' },
    build: { outDir: 'dist/app', chunkSizeWarningLimit: 1500 },
    test: { include: ['src/**/*.test.ts'], testTimeout: 120_000, isolate: false },
  };
});
