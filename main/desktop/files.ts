// Where the build puts what the shell loads.
import { join } from 'node:path';

const DIST = join(__dirname, '..');
/** Only Electron can read from an asar archive, so a package keeps these files beside it. */
const UNPACKED = DIST.replace(/\bapp\.asar\b/, 'app.asar.unpacked');

export const ENGINE_FILE = join(UNPACKED, 'node', 'engine.js');
export const PAGE_FOLDER = join(DIST, 'renderer');
export const PRELOAD_FILE = join(DIST, 'desktop', 'preload.cjs');
export const ICON_FILE = {
  small: join(DIST, 'desktop', 'icon-48.png'),
  large: join(DIST, 'desktop', 'icon-256.png'),
};
