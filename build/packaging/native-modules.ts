// Native code comes as one npm package for each platform, of which npm installs only this machine's,
// or as one file for each in a package's `prebuilds` folder.
import { existsSync, globSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Arch, type AfterPackContext } from 'electron-builder';
import lock from '../../package-lock.json' with { type: 'json' };
import { ROOT } from '../stamps.ts';

interface Locked {
  version?: string;
  dev?: boolean;
  os?: string[];
  cpu?: string[];
}

/** Electron is built for glibc only. */
const NATIVE_PACKAGES = Object.entries<Locked>(lock.packages).flatMap(
  ([path, { version, dev, os, cpu }]) =>
    !dev && os && cpu ? { path, version, os, cpu, isMusl: path.includes('musl') } : [],
);

/** As arguments for `npm install`. */
export function missingPackages(platform: string): string[] {
  return NATIVE_PACKAGES.filter(
    ({ path, os }) => os.includes(platform) && !existsSync(join(ROOT, path)),
  ).map(({ path, version }) => `${path.replace(/^.*node_modules\//, '')}@${version}`);
}

/** Leaves a package its own platform's code, and fails if some of that is not there. */
export function fitNativeModules(context: AfterPackContext): void {
  const [platform, arch] = [context.electronPlatformName, Arch[context.arch]];
  const app = join(context.packager.getResourcesDir(context.appOutDir), 'app.asar.unpacked');
  for (const { path, os, cpu, isMusl } of NATIVE_PACKAGES) {
    const isNeeded = os.includes(platform) && cpu.includes(arch) && !isMusl;
    if (!isNeeded) rmSync(join(app, path), { recursive: true, force: true });
    else if (!existsSync(join(app, path)))
      throw new Error(`${path} is not installed, and ${platform} on ${arch} needs it.`);
  }
  for (const path of globSync('node_modules/**/prebuilds/*.node', { cwd: app }))
    if (basename(path) !== `${platform}-${arch}.node`) rmSync(join(app, path));
}
