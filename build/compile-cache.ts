// Tests start hundreds of workers from source, and stripping its types is half of each start.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { ROOT } from './stamps.ts';

const MODULES = [
  'main/engine/worker.ts',
  'main/library/consult.ts',
  'main/export/convert-model.ts',
  'main/export/targets/gltf.ts',
];

/** A worker is killed, and so never saves to Node's cache what it has compiled. These runs do. */
export function setup(): void {
  process.env.NODE_COMPILE_CACHE = join(ROOT, 'node_modules', '.cache', 'compiled');
  for (const module of MODULES) spawnSync(process.execPath, [join(ROOT, module)]);
}
