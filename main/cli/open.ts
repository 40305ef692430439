import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { PACKAGE_FOLDER } from '../engine/entry-points.ts';
import { libraryFolder } from '../library/location.ts';
import { findElectron, hasDisplay } from './electron-binary.ts';
import { EXIT, printNotice, UsageError, type GlobalOptions } from './terminal.ts';

/** An Electron that fails sooner than this never showed its window. */
const START_UP_MS = 5000;

export async function open(names: string[], options: GlobalOptions): Promise<number> {
  for (const name of names) {
    if (statSync(name, { throwIfNoEntry: false })?.isDirectory()) continue;
    throw new UsageError(`${name} is neither a folder nor a command. See "vitrine --help".`);
  }
  const folders = names.map((name) => resolve(name));
  const outcome = await openWindow(folders, libraryFolder(options.library));
  if (typeof outcome === 'number') return outcome;

  printNotice(`${outcome}, so Vitrine is serving its browser version.`);
  const { serve } = await import('./serve.ts');
  return serve(folders, { ...options, port: 0, onReady: hasDisplay() ? openInBrowser : undefined });
}

/** Gives the exit status, or else the reason why there can be no window. */
async function openWindow(folders: string[], library: string): Promise<number | string> {
  if (!hasDisplay()) return 'There is no display';
  const electron = findElectron();
  if (!electron) return "Electron's binary is not installed";

  // Chromium refuses to run as root with its process sandbox on.
  const flags = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const env = { ...process.env, VITRINE_LIBRARY: library, ELECTRON_RUN_AS_NODE: undefined };
  const app = spawn(electron, [...flags, PACKAGE_FOLDER, ...folders], {
    stdio: 'inherit',
    env: { VITRINE_ENGINE_NODE: process.execPath, ...env },
  });
  let wasStopped = false;
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.on(signal, () => {
      wasStopped = true;
      app.kill('SIGTERM');
    });
  }
  const started = Date.now();
  const [status] = (await once(app, 'exit').catch(() => [])) as [number?];
  if (status === 0 || wasStopped) return EXIT.done;
  return Date.now() - started < START_UP_MS ? 'Electron could not start' : EXIT.someFailed;
}

function openInBrowser(url: string): void {
  const opener = { darwin: 'open', win32: 'explorer' }[process.platform as string] ?? 'xdg-open';
  // Without an opener, the address has still been printed.
  spawn(opener, [url], { stdio: 'ignore', detached: true })
    .on('error', () => {})
    .unref();
}
