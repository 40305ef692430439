import { resolve } from 'node:path';
import { answer } from '../../shared/answer.ts';
import type { StandingExport, StandingStatus } from '../../shared/export-reports.ts';
import { counted, formatCount } from '../../shared/wording.ts';
import type { ApiClient } from '../engine/client.ts';
import { realPath } from '../files/stats.ts';
import { catchUp, connectToIndex } from './connect.ts';
import { asFlags, chosenSettings, withDefaults, type ExportFlags } from './export-settings.ts';
import { namedPath } from './named-path.ts';
import { EXIT, print, printJson, printNotice, printProblem, UsageError } from './terminal.ts';

type Options = ExportFlags & { out?: string };

export async function standing(
  action: 'add' | 'remove' | 'run' | undefined,
  folder: string | undefined,
  options: Options,
): Promise<number> {
  const request = action === 'add' ? await requestOf(folder, options) : undefined;
  await using engine = connectToIndex(options);
  const routes = engine.api['standing-exports'];
  if (action === 'remove' && folder === undefined) throw new UsageError('Name the folder.');
  if (action === 'remove' || action === 'run') {
    for (const { id } of await exportsOf(engine.api, folder, options.out)) {
      const address = { param: { id: String(id) } };
      await answer(
        action === 'run' ? routes[':id'].check.$post(address) : routes[':id'].$delete(address),
      );
    }
  }
  const runs = action === 'add' || action === 'run';
  if (runs) await catchUp(engine.api);
  if (request) await answer(routes.$post({ json: request }));
  const all = runs ? await answer(routes.run.$post()) : await answer(routes.$get());

  if (options.json) printJson({ exports: all });
  else printExports(all);
  const isShort = all.some(({ failed, obstacle }) => failed > 0 || obstacle);
  return runs && isShort ? EXIT.someFailed : EXIT.done;
}

async function requestOf(
  folder: string | undefined,
  options: Options,
): Promise<Pick<StandingExport, 'folder' | 'destination' | 'settings'>> {
  if (folder === undefined || options.out === undefined) {
    throw new UsageError('Name a folder of the library, and with --out a destination.');
  }
  const settings = withDefaults(await chosenSettings(options));
  return { folder: namedPath(folder), destination: namedPath(options.out), settings };
}

async function exportsOf(api: ApiClient, folder?: string, out?: string): Promise<StandingExport[]> {
  const fits = (path: string, typed?: string): boolean =>
    typed === undefined || realPath(path) === realPath(namedPath(typed));
  const all = await answer(api['standing-exports'].$get());
  const found = all.filter((it) => fits(it.folder, folder) && fits(it.destination, out));
  if (folder === undefined || found.length > 0) return found;
  throw new UsageError(`${resolve(folder)} has no such standing export.`);
}

function printExports(all: StandingStatus[]): void {
  for (const { folder, destination, settings, exported, waiting, failed, ...rest } of all) {
    print(`${folder} -> ${destination}  ${asFlags(settings)}`);
    const [done, due, bad] = [exported, waiting, failed].map(formatCount);
    print(`  ${done} up to date, ${due} waiting, ${bad} not exported`);
    if (rest.obstacle) printNotice(rest.obstacle);
    for (const { source, message } of [...rest.problems, ...rest.warnings]) {
      printProblem(source, { code: '', message });
    }
  }
  print(counted(all.length, 'standing export'));
}
