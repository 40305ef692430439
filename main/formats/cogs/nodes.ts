import { counted } from '../../../shared/wording.ts';
import type { ModelBuilder } from '../model-builder.ts';
import { salvage } from '../salvage.ts';
import type { ChunkOf } from './chunk-table.ts';
import type { CogsFile } from './cogs-file.ts';
import type { Look } from './materials.ts';
import { Meshes } from './meshes.ts';
import { NO_MATERIAL, NONE, type RecordOf } from './records.ts';

const UNPAINTED: Look = { material: null, doubleSided: false };

export function addNodes(
  file: CogsFile,
  builder: ModelBuilder,
  looks: Look[],
  chunkOf: ChunkOf,
): void {
  const meshes = new Meshes(file, builder);
  const records = Array.from({ length: file.count('nodes') }, (_, at) => file.record('nodes', at));
  const nameOf = (table: 'nodes' | 'meshes', index: number): string | undefined => {
    const what = (): string => `The name of ${file.describe(table, index)}`;
    if (index >= file.count(table)) return undefined;
    return salvage(builder, what, () => file.text(file.record(table, index).nameIndex));
  };

  const nodeOf = new Map<number, number>();
  for (const index of parentsFirst(records)) {
    const record = records[index];
    const { parent, meshIndex, materialIndex, translation, rotation, scale } = record;
    const where = (): string => file.describe('nodes', index);
    if (parent !== NONE && !nodeOf.has(parent)) {
      const fault = parent < records.length ? 'is its own ancestor' : 'has no such parent';
      builder.warn('damaged', `${where()} ${fault}, and is placed at the top.`);
    }
    const hasMesh = meshIndex !== NONE;
    if (hasMesh && materialIndex !== NO_MATERIAL && materialIndex >= looks.length) {
      builder.warn('damaged', `${where()} names a material that the file lacks.`);
    }
    const node = builder.addNode({
      name: nameOf('nodes', index) || nameOf('meshes', meshIndex) || `Node ${index + 1}`,
      kind: hasMesh ? 'mesh' : 'group',
      parent: nodeOf.get(parent) ?? null,
      mesh: hasMesh ? meshes.add(record, looks[materialIndex] ?? UNPAINTED, where) : undefined,
      chunk: chunkOf('nodes', index),
      translation,
      rotation,
      scale,
    });
    nodeOf.set(index, node);
  }

  const used = new Set(records.map(({ meshIndex }) => meshIndex));
  const unused = [...Array(file.count('meshes')).keys()].filter((mesh) => !used.has(mesh));
  if (unused.length === file.count('meshes')) {
    // A file that places none of its meshes is a library of them.
    for (const meshIndex of unused) {
      const draw = { meshIndex, startIndex: 0, vertexCount: NONE };
      builder.addNode({
        name: nameOf('meshes', meshIndex) || `Mesh ${meshIndex + 1}`,
        kind: 'mesh',
        mesh: meshes.add(draw, UNPAINTED, () => file.describe('meshes', meshIndex)),
        chunk: chunkOf('meshes', meshIndex),
      });
    }
  } else if (unused.length > 0) {
    builder.warn(
      'dropped',
      `No node shows ${counted(unused.length, 'mesh', 'meshes')} of the file.`,
    );
  }
}

/** The file's order, but with ancestors moved up. In a loop, one node has to precede its parent. */
function parentsFirst(records: RecordOf<'nodes'>[]): number[] {
  const isListed = new Uint8Array(records.length);
  return records.flatMap((_, first) => {
    const lineage: number[] = [];
    for (let at = first; at < records.length && !isListed[at]; at = records[at].parent) {
      isListed[at] = 1;
      lineage.push(at);
    }
    return lineage.reverse();
  });
}
