import { writeFileSync } from 'node:fs';
import { builtinModules } from 'node:module';
import { join } from 'node:path';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { build, type InlineConfig } from 'vite';
import manifest from '../package.json' with { type: 'json' };
import { drawIcon } from './icon.ts';
import { ROOT } from './stamps.ts';

const COMMON: InlineConfig = { root: ROOT, configFile: false, logLevel: 'warn' };
/** Those of the packages that are bundled, which must travel with their code. */
const license = { fileName: 'licences.md' };
const checks = { bundlerTimings: false };
/** The oldest Electron that the tests run on is 25, with Node 18 and Chrome 114. */
const OLDEST = { node: 'node18', chrome: 'chrome114' };

/** Everything is bundled but the `dependencies`, which hold native code or WebAssembly. */
function forNode(
  folder: string,
  input: Record<string, string>,
  format: 'es' | 'cjs',
  target: string,
): InlineConfig {
  const extension = format === 'es' ? 'js' : 'cjs';
  return {
    ...COMMON,
    ssr: { noExternal: true, external: Object.keys(manifest.dependencies) },
    build: {
      ssr: true,
      license,
      target,
      outDir: join('dist', folder),
      rolldownOptions: {
        input,
        checks,
        external: ['electron', /^node:/, ...builtinModules],
        output: {
          format,
          // V8 folds a `const` into the loops that use it, and has to load a `var` each time.
          topLevelVar: false,
          entryFileNames: `[name].${extension}`,
          chunkFileNames: `[name]-[hash].${extension}`,
        },
      },
    },
  };
}

export async function bundle(): Promise<void> {
  const programs = {
    cli: 'main/cli/main.ts',
    engine: 'main/engine/child-process.ts',
    worker: 'main/engine/worker.ts',
  };
  const shell = { main: 'main/desktop/main.ts', preload: 'main/desktop/preload.ts' };
  await build(forNode('node', programs, 'es', 'node24'));
  await build(forNode('desktop', shell, 'cjs', OLDEST.node));
  for (const size of [48, 256])
    writeFileSync(join(ROOT, 'dist', 'desktop', `icon-${size}.png`), drawIcon(size));
  await build({
    ...COMMON,
    root: join(ROOT, 'renderer'),
    plugins: [svelte({ configFile: false })],
    build: {
      target: OLDEST.chrome,
      outDir: join(ROOT, 'dist', 'renderer'),
      emptyOutDir: true,
      license,
      // The page is loaded from disk, where one large script costs nothing.
      chunkSizeWarningLimit: 1000,
      rolldownOptions: { checks },
    },
  });
}
