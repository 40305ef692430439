// `textures`, `relink`, `locate` and `texture-folders`.
import { basename, dirname, resolve } from 'node:path';
import { answer } from '../../shared/answer.ts';
import type { ListedReference, Mend, TextureFolder } from '../../shared/api.ts';
import { mendsOf, overrulesChoice } from '../../shared/mends.ts';
import type { TextureStatus } from '../../shared/reports.ts';
import { counted } from '../../shared/wording.ts';
import type { ApiClient } from '../engine/client.ts';
import { onDisk } from '../files/archive.ts';
import { catchUp, connect, connectToIndex } from './connect.ts';
import { namedPath } from './named-path.ts';
import { typedQuery } from './query.ts';
import { referenceRows } from './reference-rows.ts';
import {
  EXIT,
  print,
  printJson,
  printNotice,
  printTable,
  UsageError,
  type GlobalOptions,
} from './terminal.ts';

interface Relink {
  model: number | string;
  reference: string;
  path: string | null;
}

export async function textures(
  words: string[],
  options: GlobalOptions & { status?: TextureStatus },
): Promise<number> {
  await using engine = connectToIndex(options);
  await warnOfBacklog(engine.api);
  const query = {
    query: typedQuery(words.join(' ')),
    sort: 'path',
    status: options.status,
  } as const;
  const references: ListedReference[] = await answer(engine.api.references.$get({ query }));
  if (options.json) printJson({ references });
  else if (references.length === 0) print('No references match.');
  else {
    for (const [model, own] of Map.groupBy(references, (it) => it.model)) {
      print(model);
      printTable(own.flatMap(referenceRows), '  ');
    }
  }
  return EXIT.done;
}

export async function relink(
  model: string,
  reference: string,
  file: string,
  options: GlobalOptions & { all?: boolean },
): Promise<number> {
  const path = file === 'none' ? null : resolve(file);
  if (options.all && path === null) throw new UsageError('--all needs a file, and not "none".');
  await using engine = connectToIndex(options);
  await warnOfBacklog(engine.api);
  const sought = { model: resolve(model), reference };
  const others = options.all && path ? await mendsBeside(engine.api, sought, path) : [];
  const changed = await apply(engine.api, [{ ...sought, path }, ...others.map(toRelink)]);
  return report(changed, others, options);
}

async function mendsBeside(
  api: ApiClient,
  sought: Omit<Relink, 'path'>,
  path: string,
): Promise<Mend[]> {
  const json = { folder: dirname(onDisk(path)), sought };
  const offer = await answer(api.relinks.offer.$post({ json }));
  return mendsOf(offer, path).filter((it) => !overrulesChoice(it));
}

export async function locate(
  folder: string,
  options: GlobalOptions & { query?: string; dryRun?: boolean },
): Promise<number> {
  await using engine = connectToIndex(options);
  await warnOfBacklog(engine.api);
  const json = { folder: namedPath(folder), query: options.query && typedQuery(options.query) };
  const { mends } = await answer(engine.api.relinks.offer.$post({ json }));
  return report(options.dryRun ? 0 : await apply(engine.api, mends.map(toRelink)), mends, options);
}

export async function textureFolders(
  action: 'add' | 'remove' | undefined,
  folder: string | undefined,
  options: GlobalOptions & { prefix?: string },
): Promise<number> {
  const { prefix } = options;
  if (!action && prefix !== undefined) throw new UsageError('--prefix goes with add or remove.');
  if (action && folder === undefined && (action === 'add' || prefix === undefined))
    throw new UsageError(`Name the folder to ${action}.`);
  await using engine = connect(options);
  const route = engine.api['texture-folders'];
  if (action) {
    // A rule is removed by its prefix alone.
    const path = action === 'remove' && prefix ? resolve(folder ?? '') : namedPath(folder ?? '');
    await answer(route.$post({ json: { action, path, prefix } }));
    await catchUp(engine.api);
  }
  const folders: TextureFolder[] = await answer(route.$get());
  if (options.json) printJson({ folders });
  else if (folders.length === 0) print('The library has no rules or search folders.');
  else printTable([['Folder', 'For'], ...folders.map((it) => [it.path, it.prefix ?? 'any name'])]);
  return EXIT.done;
}

/** After an upgrade or an interrupted run, an empty list would otherwise pass for good news. */
async function warnOfBacklog(api: ApiClient): Promise<void> {
  const { waiting } = await answer(api.overview.$get());
  if (waiting === 0) return;
  printNotice(
    `The references of ${counted(waiting, 'model')} are not up to date: run "vitrine index".`,
  );
}

function toRelink({ asset, reference, path }: Mend): Relink {
  return { model: asset, reference, path };
}

async function apply(api: ApiClient, relinks: Relink[]): Promise<number> {
  const { changed } = await answer(api.relinks.$post({ json: { relinks } }));
  if (changed > 0) await catchUp(api);
  return changed;
}

function report(changed: number, mends: Mend[], { json }: GlobalOptions): number {
  if (json) {
    printJson({ changed, mends });
  } else {
    printTable(
      mends.map(({ model, reference, path, replaces }) => [
        basename(model),
        reference,
        replaces ? `${path}, in place of your link to ${replaces}` : path,
      ]),
    );
    print(`Changed ${counted(changed, 'model')}`);
  }
  return EXIT.done;
}
