// `npm run package`. Its arguments are targets, such as `deb`, in place of all that are configured.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { build, type CliOptions } from 'electron-builder';
import config from '../../electron.config.ts';
import { ROOT } from '../stamps.ts';
import { writeResources } from './resources.ts';

export async function buildPackages(targets: string[]): Promise<void> {
  writeResources();
  if (process.platform === 'darwin') await buildWith({ mac: targets });
  else if (process.platform === 'win32') await buildWith({ win: targets });
  else await buildForLinux(targets.length > 0 ? targets : config.linux.target);
}

function buildWith(options: CliOptions): Promise<string[]> {
  // electron-builder changes the configuration that it is given.
  const { afterPack, ...data } = config;
  const own = { ...structuredClone(data), afterPack };
  return build({ projectDir: ROOT, config: own, publish: 'never', ...options });
}

/** One at a time, because each has tools of its own, and a lack of one need not stop the others. */
async function buildForLinux(targets: string[]): Promise<void> {
  useInstalledTools();
  await buildWith({ linux: ['dir'] });
  const folder = process.arch === 'x64' ? 'linux-unpacked' : `linux-${process.arch}-unpacked`;
  const prepackaged = join(ROOT, config.directories.output, folder);
  let hasFailed = false;
  for (const target of targets.filter((it) => it !== 'dir')) {
    await buildWith({ linux: [target], prepackaged }).catch((error: Error) => {
      console.error(`The ${target} could not be built. ${error.message}`);
      hasFailed = true;
    });
  }
  // Not `process.exitCode`, which electron-builder's exit hook sets back to 0.
  if (hasFailed) process.exit(1);
}

/** electron-builder would otherwise download its own. */
function useInstalledTools(): void {
  const folders = process.env.PATH?.split(delimiter) ?? [];
  const find = (name: string): string | undefined =>
    folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
  const sevenZip = find('7zz');
  if (sevenZip) process.env.ELECTRON_BUILDER_7ZIP_PATH ??= sevenZip;
  if (find('dpkg-deb')) process.env.CUSTOM_FPM_PATH ??= join(import.meta.dirname, 'dpkg-fpm.ts');
}
