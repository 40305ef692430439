// `data` and `catalogue`: the library's contents as files.
import { mkdtempDisposableSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { answer, succeeded } from '../../shared/answer.ts';
import type { ImportReport } from '../../shared/api.ts';
import { VitrineError } from '../../shared/problem.ts';
import { counted } from '../../shared/wording.ts';
import { readWholeFile } from '../files/read-file.ts';
import { realPath } from '../files/stats.ts';
import { DATABASE_FILE, libraryFolder } from '../library/location.ts';
import { holdsOtherThan, leadsToModel, writeChosenFile } from './chosen-file.ts';
import { connect, connectToIndex } from './connect.ts';
import { absenceOfLibrary } from './library-presence.ts';
import { typedQuery } from './query.ts';
import { EXIT, print, printJson, printNotice, UsageError, type GlobalOptions } from './terminal.ts';

export async function data(
  action: 'export' | 'import',
  file: string,
  options: GlobalOptions & { moved?: string[] },
): Promise<number> {
  using standIn = action === 'export' ? standInFor(options) : undefined;
  await using engine = connect({ library: standIn?.path ?? options.library });
  if (action === 'export') {
    const typed = await answer(engine.api.data.$get());
    return save(file, Buffer.from(`${JSON.stringify(typed, null, 2)}\n`), options, standIn);
  }

  const json = { data: readJson(resolve(file)), moves: options.moved?.map(parseMove) };
  const report = await answer(engine.api.data.$post({ json }));
  if (options.json) printJson(report);
  else printImport(report);
  return EXIT.done;
}

function printImport({ applied, waiting, presets, standingExports = [] }: ImportReport): void {
  print(`Applied to ${counted(applied, 'model')}; kept for ${counted(waiting, 'file')} not found`);
  for (const name of presets?.added ?? []) print(`Added the preset ${name}`);
  for (const name of presets?.replaced ?? []) print(`Replaced the preset ${name}`);
  for (const { folder, destination, started } of standingExports) {
    print(`${started ? 'Started' : "Couldn't start"} exporting ${folder} to ${destination}`);
  }
}

export async function catalogue(
  options: GlobalOptions & { query?: string; out: string },
): Promise<number> {
  using standIn = standInFor(options);
  await using engine = connectToIndex({ library: standIn?.path ?? options.library });
  const response = await succeeded(
    engine.api.catalogue.$get({ query: { query: typedQuery(options.query ?? '') } }),
  );
  return save(options.out, new Uint8Array(await response.arrayBuffer()), options, standIn);
}

/** An empty library in place of one that is mistyped or unmounted, which must not come to exist. */
interface StandIn extends Disposable {
  path: string;
  absence: VitrineError;
}

function standInFor({ library }: GlobalOptions): StandIn | undefined {
  const absence = absenceOfLibrary(libraryFolder(library));
  return absence && Object.assign(mkdtempDisposableSync(join(tmpdir(), 'vitrine-')), { absence });
}

function save(file: string, bytes: Uint8Array, options: GlobalOptions, standIn?: StandIn): number {
  const { json, library } = options;
  const output = resolve(file);
  if (leadsToModel(output))
    throw new UsageError(`That would put text in the place of the model ${output}.`);
  if (realPath(output) === realPath(join(libraryFolder(library), DATABASE_FILE)))
    throw new UsageError(`That would put text in the place of the library ${output}.`);
  if (standIn && holdsOtherThan(output, bytes)) throw standIn.absence;
  if (standIn) printNotice(standIn.absence.message);

  if (writeChosenFile(output, bytes) === 'standard output') return EXIT.done;
  if (json) printJson({ output });
  else print(output);
  return EXIT.done;
}

function parseMove(text: string): { from: string; to: string } {
  const [, from, to] = /^(.+?)=(.+)$/s.exec(text) ?? [];
  if (!from) throw new UsageError(`--moved takes OLD=NEW, and not "${text}".`);
  return { from, to: resolve(to) };
}

function readJson(path: string): unknown {
  const bytes = readWholeFile(path);
  // PowerShell's redirection writes UTF-16. The decoder drops a byte order mark.
  const text = new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8').decode(bytes);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new VitrineError('damaged', `${path} is not JSON: ${(error as Error).message}`);
  }
}
