import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { PACKAGE_FOLDER } from '../engine/entry-points.ts';
import { statOf } from '../files/stats.ts';
import { mayBeModel } from '../formats/registry.ts';
import { libraryFolder } from '../library/location.ts';
import { findElectron, hasDisplay } from './electron-binary.ts';
import { namedPath } from './named-path.ts';
import { onStopRequest } from './stopping.ts';
import { EXIT, printNotice, UsageError, type GlobalOptions } from './terminal.ts';

/** An Electron that fails sooner than this never showed its window. */
const START_UP_MS = 5000;
/** Without what makes an installed app's Electron act as Node for this command. */
const OWN_ENV = { ...process.env, ELECTRON_RUN_AS_NODE: undefined, ELECTRON_NO_ASAR: undefined };

export async function open(names: string[], options: GlobalOptions): Promise<number> {
  const paths = names.map(namedPath);
  const models = names.filter((name) => !statOf(name)?.isDirectory());
  for (const name of models) {
    if (mayBeModel(name) && statOf(name)?.isFile()) continue;
    throw new UsageError(`${name} is neither a folder nor a command. See "vitrine --help".`);
  }
  const outcome = await openWindow(paths, libraryFolder(options.library));
  if (typeof outcome === 'number') return outcome;
  if (models.length > 0) {
    const advice = 'Name its folder instead, or use "vitrine inspect".';
    throw new UsageError(`${outcome}, so ${models[0]} can't be shown. ${advice}`);
  }

  printNotice(`${outcome}, so Vitrine is serving its browser version.`);
  const { serve } = await import('./serve.ts');
  return serve(paths, { ...options, port: 0, onReady: hasDisplay() ? openInBrowser : undefined });
}

/** Gives the exit status, or else the reason why there can be no window. */
async function openWindow(paths: string[], library: string): Promise<number | string> {
  if (!hasDisplay()) return 'There is no display';
  // An installed app's launcher sets this to the app, which then needs no folder to run.
  const installed = process.env.VITRINE_APP;
  const electron = installed || findElectron();
  if (!electron) return "Electron's binary is not installed";

  // Chromium refuses to run as root with its process sandbox on.
  const flags = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const app = spawn(electron, [...flags, ...(installed ? [] : [PACKAGE_FOLDER]), ...paths], {
    stdio: 'inherit',
    env: { VITRINE_ENGINE_NODE: process.execPath, ...OWN_ENV, VITRINE_LIBRARY: library },
  });
  let wasStopped = false;
  onStopRequest(() => {
    wasStopped = true;
    app.kill('SIGTERM');
  });
  const started = Date.now();
  const [status] = (await once(app, 'exit').catch(() => [])) as [number?];
  if (status === 0 || wasStopped) return EXIT.done;
  return Date.now() - started < START_UP_MS ? 'Electron could not start' : EXIT.someFailed;
}

function openInBrowser(url: string): void {
  const opener = { darwin: 'open', win32: 'explorer' }[process.platform as string] ?? 'xdg-open';
  // Without an opener, the address has still been printed.
  spawn(opener, [url], { stdio: 'ignore', detached: true, env: OWN_ENV })
    .on('error', () => {})
    .unref();
}
