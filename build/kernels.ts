// Compiles each `kernel` folder of `main/` from AssemblyScript to WebAssembly.
import { copyFileSync, globSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { KERNEL_FOLDER } from '../main/files/kernels.ts';
import { ROOT, whenChanged } from './stamps.ts';

export const KERNEL_SOURCES = globSync('main/**/kernel', { cwd: ROOT });
const OTHER_INPUTS = ['main/images/srgb.ts', 'build/kernels.ts', 'package-lock.json'];
const FLAGS = [
  ...['--optimizeLevel', '3', '--enable', 'simd', '--noAssert', '--uncheckedBehavior', 'always'],
  // Garbage is collected only when asked. With no `abort` to call, a failed allocation traps.
  ...['--runtime', 'minimal', '--use', 'abort='],
  // That vectors can't cross to JavaScript, which it says even of exports that only other files use.
  ...['--disableWarning', '112'],
];

/** Vitest calls this too, so that a test never meets a stale kernel. */
export { compileKernels as setup };

export function compileKernels(): Promise<void> {
  return whenChanged([...KERNEL_SOURCES, ...OTHER_INPUTS], 'dist/kernels/.built', async () => {
    const { main } = await import('assemblyscript/asc');
    for (const folder of KERNEL_SOURCES) {
      const output = join(KERNEL_FOLDER, `${basename(dirname(folder))}.wasm`);
      const files = ['--baseDir', ROOT, join(folder, 'index.ts'), '--outFile', output];
      const { error } = await main([...files, ...FLAGS], { stderr: process.stderr });
      if (error) throw error;
    }
    // Each kernel holds some of AssemblyScript's library.
    for (const name of ['LICENSE', 'NOTICE'])
      copyFileSync(join(ROOT, 'node_modules', 'assemblyscript', name), join(KERNEL_FOLDER, name));
  });
}
