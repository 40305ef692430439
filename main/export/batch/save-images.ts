import { basename, join } from 'node:path';
import type { ExportedFile, SavedImage } from '../../../shared/export-reports.ts';
import { DEFAULT_SETTINGS } from '../../../shared/export-settings.ts';
import { withoutExtension } from '../../files/names.ts';
import { isTaken } from '../../files/stats.ts';
import { inTurns, type BatchControl } from './control.ts';
import { draftOf } from './draft.ts';
import { OutputNames } from './output-names.ts';
import { notDone, type Source } from './source.ts';
import { Staging } from './staging.ts';

const SETTINGS = { ...DEFAULT_SETTINGS, format: 'images' } as const;

/** Saves embedded images side by side in one folder. A name that is taken gets a number. */
export async function saveImages(
  sources: Source[],
  folder: string,
  control: BatchControl,
): Promise<{ images: SavedImage[]; files: (ExportedFile | undefined)[] }> {
  using staging = new Staging(folder);
  const names = new OutputNames(isTaken);
  const saved: SavedImage[][] = [];
  const files = Array.from(sources, (): ExportedFile | undefined => undefined);

  const save = async (source: string, index: number): Promise<ExportedFile> => {
    const stem = withoutExtension(basename(source));
    const request = { path: source, output: join(folder, stem), settings: SETTINGS };
    const { drafts = [], warnings } = await draftOf(request, staging, control);
    const named = drafts.map((draft) => {
      const label = withoutExtension(basename(draft.path));
      return { ...draft, path: names.claim(folder, `${stem}-${label}`, '.png') };
    });
    staging.publish(named, []);
    saved[index] = named.flatMap(({ image, path }) =>
      image ? { file: source, ...image, path } : [],
    );
    return { source, status: 'done', outputs: named.map(({ path }) => path), warnings };
  };

  let finished = 0;
  await inTurns(sources, control, async (source, index) => {
    files[index] = await save(source.path, index).catch((error) =>
      control.signal?.aborted ? undefined : notDone(source, error),
    );
    if (files[index]) control.onProgress?.(++finished, sources.length);
  });
  return { images: saved.flat(), files };
}
