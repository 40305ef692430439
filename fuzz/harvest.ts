// Loaded before the unit tests, so that each file that they build becomes a seed.
import { vi } from 'vitest';
import { wholeOf, type ByteSource } from '../main/files/byte-source.ts';
import { readDirectory } from '../main/files/zip-directory.ts';
import { unpackEntry } from '../main/files/zip-entry.ts';
import type { Reader } from '../main/formats/reader.ts';
import { READERS } from '../main/formats/registry.ts';
import { beginsAsZip } from '../main/formats/text.ts';
import { unreadFormats } from '../main/formats/unread/reader.ts';
import type { Size } from '../main/images/image-format.ts';
import { IMAGE_FORMATS } from '../main/images/image-type.ts';
import { addSeed, joinFiles } from './corpus.ts';

for (const reader of READERS) harvestFrom(reader);

for (const [type, format] of Object.entries(IMAGE_FORMATS)) {
  const decode = format.decode.bind(format);
  format.decode = (file: ByteSource, size: Size, halvings?: number) => {
    addSeed(type, wholeOf(file));
    return decode(wholeOf(file), size, halvings);
  };
}

// The tests of these do not go through a `Reader`.
vi.mock('../main/files/zip.fixture.ts', (load) => harvesting(load, 'zip', ['zipFile']));
vi.mock('../main/formats/three-ds/three-ds.fixture.ts', (load) =>
  harvesting(load, '3ds', ['studioFile']),
);
vi.mock('../main/formats/fbx/records.fixture.ts', (load) =>
  harvesting(load, 'fbx', ['asciiFbx', 'binaryFbx']),
);

type Builders = Record<string, (...parts: unknown[]) => Buffer | string>;

async function harvesting(
  load: <Module>() => Promise<Module>,
  target: string,
  names: string[],
): Promise<Builders> {
  const builders = { ...(await load<Builders>()) };
  for (const name of names) {
    const build = builders[name];
    builders[name] = (...parts) => {
      const file = build(...parts);
      addSeed(target, file);
      return file;
    };
  }
  return builders;
}

function harvestFrom(reader: Reader<string>): void {
  const target = unreadFormats.some((it) => it === reader) ? 'listed' : reader.format;
  const read = reader.read.bind(reader);
  reader.read = (bytes, context) => {
    const files = [bytes];
    if (target === 'dae' && beginsAsZip(bytes)) addSeed('zae', partsOf(Buffer.from(bytes)));
    addSeed(target, target === '3mf' ? partsOf(Buffer.from(bytes)) : bytes);
    return read(bytes, {
      ...context,
      companion(reference, extensions) {
        const companion = context.companion(reference, extensions);
        if (!companion) return undefined;
        files.push(companion.bytes);
        addSeed(target, joinFiles(files));
        return companion;
      },
    });
  };
}

/** Each part is its name on a line, and then its contents. */
function partsOf(archive: Buffer): Buffer {
  try {
    return joinFiles(
      Array.from(readDirectory(archive), ([name, entry]) =>
        Buffer.concat([Buffer.from(`${name}\n`), unpackEntry(archive, entry)]),
      ),
    );
  } catch {
    return archive;
  }
}
