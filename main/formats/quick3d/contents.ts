import type { Chunk } from '../../../shared/model.ts';
import { formatCount } from '../../../shared/wording.ts';
import { ByteReader, Malformed } from '../byte-reader.ts';
import { checkChunkCount } from '../model-builder.ts';
import { latin1 } from '../text.ts';
import * as records from './records.ts';

const SECTION_TITLES: Record<string, string> = {
  m: 'Meshes',
  c: 'Materials',
  t: 'Textures',
  s: 'Scene',
};

export type Located<T> = T & { chunk: number };

/** All of a file's records that are whole. */
export interface Contents {
  header: records.Header;
  meshes: Located<records.MeshRecord>[];
  materials: Located<records.MaterialRecord>[];
  textures: Located<records.PictureRecord>[];
  scene?: Located<records.SceneRecord>;
  chunks: Chunk[];
  /** What each chunk holds. */
  fields: object[];
  /** Why reading stopped early. */
  damage?: string;
}

/** The ways in which real files and the spec differ, the real files' way first. */
const LAYOUTS = [
  { hasTextureIndex: true, alwaysCountsUvs: true },
  { hasTextureIndex: false, alwaysCountsUvs: true },
  { hasTextureIndex: true, alwaysCountsUvs: false },
  { hasTextureIndex: false, alwaysCountsUvs: false },
];

/** Takes the layout that reads to the end, or for a damaged file the one that real files have. */
export function readContents(bytes: Uint8Array): Contents {
  const usual = readWithLayout(bytes, LAYOUTS[0]);
  if (!usual.damage) return usual;
  for (const layout of LAYOUTS.slice(1)) {
    const contents = readWithLayout(bytes, layout);
    if (!contents.damage) return contents;
  }
  return usual;
}

function readWithLayout(bytes: Uint8Array, layout: (typeof LAYOUTS)[number]): Contents {
  const read = new ByteReader(bytes, true);
  const header = records.header(read);
  const contents: Contents = {
    header,
    meshes: [],
    materials: [],
    textures: [],
    chunks: [],
    fields: [],
  };
  const { chunks, fields } = contents;
  /** Where reading is, for the message if it fails. */
  let open = '';

  const begin = (type: string, title: string, parent: number | null, offset: number): number => {
    checkChunkCount(chunks.length + 1);
    open = `"${title}" at byte ${formatCount(offset)}`;
    fields.push({});
    return (
      chunks.push({ type, title, parent, offset, headerSize: read.offset - offset, size: 0 }) - 1
    );
  };
  const finish = (index: number, holds: object): void => {
    chunks[index].size = read.offset - chunks[index].offset - chunks[index].headerSize;
    fields[index] = holds;
  };
  const list = <T extends object>(
    section: number,
    [type, title]: [string, string],
    count: number,
    into: Located<T>[],
    record: () => T,
  ): void => {
    while (into.length < count) {
      const chunk = begin(type, `${title} ${into.length + 1}`, section, read.offset);
      const value = record();
      finish(chunk, value);
      finish(section, { count });
      into.push({ ...value, chunk });
    }
  };

  chunks.push({
    type: 'header',
    title: 'Header',
    parent: null,
    offset: 0,
    headerSize: 0,
    size: read.offset,
  });
  fields.push(header);
  const hasTextures = header.textures > 0;
  const meshLayout = { hasTextures, hasUvCount: hasTextures || layout.alwaysCountsUvs };
  try {
    while (read.remaining > 0 && !isTrailer(read)) {
      const offset = read.offset;
      const type = latin1(read.take(1));
      if (!Object.hasOwn(SECTION_TITLES, type)) {
        open = `byte ${formatCount(offset)}`;
        throw new Malformed('no known chunk starts there', offset);
      }
      const section = begin(type, SECTION_TITLES[type], null, offset);
      if (type === 'm') {
        list(section, ['mesh', 'Mesh'], header.meshes, contents.meshes, () =>
          records.mesh(read, meshLayout),
        );
      } else if (type === 'c') {
        list(section, ['material', 'Material'], header.materials, contents.materials, () =>
          records.material(read, layout.hasTextureIndex),
        );
      } else if (type === 't') {
        list(section, ['texture', 'Texture'], header.textures, contents.textures, () =>
          records.texture(read),
        );
      } else {
        const scene = records.scene(read);
        finish(section, scene);
        contents.scene = { ...scene, chunk: section };
      }
    }
    const absent = (['meshes', 'materials', 'textures'] as const).find(
      (kind) => contents[kind].length < header[kind],
    );
    open = `byte ${formatCount(read.offset)}`;
    if (absent) throw new Malformed(`it ends before its ${absent}`, read.offset);
  } catch (error) {
    if (!(error instanceof Malformed)) throw error;
    contents.damage = `The file is damaged from ${open}: ${error.reason}.`;
  }
  return contents;
}

/** A scene's closing signature, or the padding that old transfer programs added. */
function isTrailer({ bytes, offset }: ByteReader): boolean {
  if (latin1(bytes, offset, offset + 7) === 'quick3D') return true;
  return bytes.subarray(offset).every((byte) => byte === 0 || byte === 0x1a);
}
