import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

export function hasDisplay(): boolean {
  return (
    process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY)
  );
}

/** Looks where the `electron` package would, which if asked itself would start a download. */
export function findElectron(): string | undefined {
  const override = process.env.ELECTRON_OVERRIDE_DIST_PATH;
  const folder = packageFolder();
  const nameFile = folder && join(folder, 'path.txt');
  const name = nameFile && existsSync(nameFile) ? readFileSync(nameFile, 'utf8') : 'electron';
  const dist = override || (folder && join(folder, 'dist'));
  return dist && existsSync(join(dist, name)) ? join(dist, name) : undefined;
}

function packageFolder(): string | undefined {
  try {
    return dirname(createRequire(import.meta.url).resolve('electron/package.json'));
  } catch {
    return undefined;
  }
}
