import { statSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { removeDraft } from '../../files/drafts.ts';
import { writeError } from '../../files/file-errors.ts';
import { relativePath } from '../../files/paths.ts';
import { sha256OfFile } from '../../files/sha256.ts';
import type { Draft } from './jobs.ts';
import { MANIFEST_FILE, manifestText } from './manifest.ts';
import { writeZip, type ZipItem } from './zip-writer.ts';

/** Makes one draft, of the archive, from those of its entries. Each is removed once it is in. */
export async function draftArchive(
  archive: string,
  file: string,
  drafts: Draft[],
  signal?: AbortSignal,
): Promise<Draft> {
  function* items(): Generator<ZipItem> {
    const sums = new Map<string, string>();
    for (const { path, file: contents, size, sha256, packed } of drafts) {
      signal?.throwIfAborted();
      const name = relativePath(`${archive}!`, path);
      sums.set(name, sha256);
      if (packed) yield { name, size, packed, contents };
      removeDraft(contents);
    }
    const contents = Buffer.from(manifestText(sums));
    const packed = { size: contents.length, crc: crc32(contents), isDeflated: false };
    yield { name: MANIFEST_FILE, size: contents.length, packed, contents };
  }

  try {
    await writeZip(file, items());
    return { path: archive, file, size: statSync(file).size, sha256: await sha256OfFile(file) };
  } catch (error) {
    throw writeError(archive, error);
  }
}
