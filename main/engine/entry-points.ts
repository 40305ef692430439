// Where the build puts the programs that start each other. All of them lie in `dist/node`.
import { join } from 'node:path';

const DIST = join(import.meta.dirname, '..');

export const WORKER_FILE = join(DIST, 'node', 'worker.js');
export const RENDERER_FOLDER = join(DIST, 'renderer');
export const PACKAGE_FOLDER = join(DIST, '..');
