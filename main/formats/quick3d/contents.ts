import type { Chunk } from '../../../shared/model.ts';
import { formatCount } from '../../../shared/wording.ts';
import { ByteReader, Malformed } from '../byte-reader.ts';
import { checkChunkCount } from '../model-builder.ts';
import { isOrdinary } from '../ranges.ts';
import { latin1 } from '../text.ts';
import * as records from './records.ts';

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

/** The ways in which real files and the spec differ. */
interface Layout {
  hasTextureIndex: boolean;
  alwaysCountsUvs: boolean;
  alwaysIndexesUvs?: boolean;
}

const USUAL_LAYOUT: Layout = { hasTextureIndex: true, alwaysCountsUvs: true };
const OTHER_LAYOUTS: Layout[] = [
  { hasTextureIndex: false, alwaysCountsUvs: true },
  { hasTextureIndex: true, alwaysCountsUvs: false },
  { hasTextureIndex: false, alwaysCountsUvs: false },
  { hasTextureIndex: true, alwaysCountsUvs: true, alwaysIndexesUvs: true },
  { hasTextureIndex: false, alwaysCountsUvs: true, alwaysIndexesUvs: true },
];

const LISTS = {
  meshes: { tag: 'm', title: 'Meshes', item: 'Mesh' },
  materials: { tag: 'c', title: 'Materials', item: 'Material' },
  textures: { tag: 't', title: 'Textures', item: 'Texture' },
};
type ListName = keyof typeof LISTS;

/**
 * Takes the layout that reads to the end, or for a damaged file the one that real files have. A
 * wrong one may do so too, where a letter of a name passes for a tag.
 */
export function readContents(bytes: Uint8Array): Contents {
  const usual = new Pass(bytes, USUAL_LAYOUT).run();
  if (!usual.damage && countOddities(usual) === 0) return usual;
  const others = OTHER_LAYOUTS.map((layout) => new Pass(bytes, layout).run());
  const whole = [usual, ...others].filter(({ damage }) => !damage);
  return whole.sort((a, b) => countOddities(a) - countOddities(b)).at(0) ?? usual;
}

function countOddities({ meshes, materials, textures }: Contents): number {
  const areSound = [
    ...meshes.map((it) => [...it.centerOfMass, ...it.boundingBox].every(isOrdinary)),
    ...materials.map((it) => [...it.ambient, ...it.diffuse, ...it.specular].every(isOrdinary)),
    ...materials.map(({ texture = -1 }) => texture >= -1 && texture < textures.length),
  ];
  return areSound.filter((it) => !it).length;
}

/** One reading of the file, in one layout. */
class Pass {
  private readonly read: ByteReader;
  private readonly layout: Layout;
  private readonly contents: Contents;
  /** The chunk being read, for the message if that fails. */
  private current: Chunk | undefined;

  constructor(bytes: Uint8Array, layout: Layout) {
    this.read = new ByteReader(bytes, true);
    this.layout = layout;
    const header = records.header(this.read);
    const size = this.read.offset;
    const chunk = { type: 'header', title: 'Header', parent: null, offset: 0, headerSize: 0, size };
    const lists = { meshes: [], materials: [], textures: [] };
    this.contents = { header, ...lists, chunks: [chunk], fields: [header] };
  }

  run(): Contents {
    try {
      while (!records.isEndAt(this.read.bytes, this.read.offset)) this.section();
      this.expectAllLists();
    } catch (error) {
      if (!(error instanceof Malformed)) throw error;
      const { title, offset } = this.current ?? { offset: error.offset };
      const where = `${title ? `"${title}" at ` : ''}byte ${formatCount(offset)}`;
      this.contents.damage = `The file is damaged from ${where}: ${error.reason}.`;
    }
    return this.contents;
  }

  private section(): void {
    const { read, layout, contents } = this;
    switch (latin1(read.bytes, read.offset, read.offset + 1)) {
      case LISTS.meshes.tag: {
        const hasTextures = contents.header.textures > 0;
        const { alwaysCountsUvs, alwaysIndexesUvs } = layout;
        const hasUvCount = hasTextures || alwaysCountsUvs;
        const meshLayout = { hasTextures, hasUvCount, alwaysIndexesUvs };
        return this.list('meshes', contents.meshes, () => records.mesh(read, meshLayout));
      }
      case LISTS.materials.tag:
        return this.list('materials', contents.materials, () =>
          records.material(read, layout.hasTextureIndex),
        );
      case LISTS.textures.tag:
        return this.list('textures', contents.textures, () => records.texture(read));
      case 's':
        contents.scene = this.chunk('s', 'Scene', null, () => records.scene(read));
        return;
      default:
        throw new Malformed('no known chunk starts there', read.offset);
    }
  }

  private list<T extends object>(name: ListName, items: Located<T>[], record: () => T): void {
    const { tag, title, item } = LISTS[name];
    const count = this.contents.header[name];
    this.chunk(tag, title, null, (section) => {
      while (items.length < count) {
        items.push(this.chunk(item.toLowerCase(), `${item} ${items.length + 1}`, section, record));
      }
      return { count };
    });
  }

  /** Enters what `decode` reads in the chunk table, as far as it gets. */
  private chunk<T extends object>(
    type: string,
    title: string,
    parent: number | null,
    decode: (index: number) => T,
  ): Located<T> {
    const { chunks, fields } = this.contents;
    checkChunkCount(chunks.length + 1);
    // A section starts with its tag, and the records within it have no header.
    const headerSize = parent === null ? 1 : 0;
    const chunk = { type, title, parent, offset: this.read.skip(headerSize), headerSize, size: 0 };
    const index = chunks.push(chunk) - 1;
    fields.push({});
    this.current = chunk;
    try {
      const decoded = decode(index);
      fields[index] = decoded;
      this.current = undefined;
      return { ...decoded, chunk: index };
    } finally {
      chunk.size = this.read.offset - chunk.offset - headerSize;
    }
  }

  private expectAllLists(): void {
    const { contents, read } = this;
    for (const name of ['meshes', 'materials', 'textures'] as const) {
      if (contents[name].length < contents.header[name]) {
        throw new Malformed(`it ends before its ${name}`, read.offset);
      }
    }
    if (contents.header.signature === records.SCENE_SIGNATURE && !contents.scene) {
      throw new Malformed('it ends before its scene', read.offset);
    }
  }
}
