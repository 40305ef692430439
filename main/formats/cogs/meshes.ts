import type { Attribute, Mesh, Topology } from '../../../shared/model.ts';
import { once } from '../../../shared/once.ts';
import { VitrineError } from '../../../shared/problem.ts';
import { counted } from '../../../shared/wording.ts';
import { assemble, RESTART } from '../../geometry/assemble.ts';
import { isSoundVertex, reverseTriangles } from '../../geometry/polygon-mesh.ts';
import { Malformed } from '../byte-reader.ts';
import { checkTriangleCount, type ModelBuilder } from '../model-builder.ts';
import { salvage } from '../salvage.ts';
import type { CogsFile } from './cogs-file.ts';
import type { Look } from './materials.ts';
import { CLOCKWISE_WINDING, NONE } from './records.ts';
import { readStream, type Stream, type StreamValues } from './streams.ts';
import { PATCH_LIST, primitiveTypeOf } from './topologies.ts';
import { readVertexData, type VertexData } from './vertex-data.ts';

/** For a mesh without normals. */
const CREASE_ANGLE = (40 * Math.PI) / 180;

/** Streams and ranges may overlap, so the numbers unpacked from them are held to the file's size. */
const NUMBERS_PER_BYTE = 4;
const NUMBERS_FOR_ANY_FILE = 1_000_000;

/** What a node asks to have drawn. */
export interface Draw {
  meshIndex: number;
  startIndex: number;
  /** Zero, or all ones, for the rest of the mesh. */
  vertexCount: number;
}

interface Geometry {
  topology: Topology;
  arrays: Omit<Mesh, 'parts'>;
}

/** Makes the Model's meshes, and unpacks each stream, mesh and range only once. */
export class Meshes {
  private readonly file: CogsFile;
  private readonly builder: ModelBuilder;
  private readonly streams = new Map<string, StreamValues>();
  private readonly vertexData = new Map<number, VertexData | undefined>();
  private readonly geometries = new Map<string, Geometry | undefined>();
  private readonly added = new Map<string, number>();
  private budget: number;
  private primitivesShown = 0;

  constructor(file: CogsFile, builder: ModelBuilder) {
    this.file = file;
    this.builder = builder;
    this.budget = NUMBERS_FOR_ANY_FILE + NUMBERS_PER_BYTE * file.bytes.length;
  }

  /** Gives the index of a mesh in the Model, unless nothing can be drawn. `where` names the node. */
  add(draw: Draw, look: Look, where: () => string): number | undefined {
    const range = `${draw.meshIndex} ${draw.startIndex} ${draw.vertexCount}`;
    const geometry = once(this.geometries, range, () =>
      salvage(
        this.builder,
        () => `The mesh of ${where()}`,
        () => this.geometryOf(draw, where),
      ),
    );
    if (!geometry) return undefined;

    const { topology, arrays } = geometry;
    const count = arrays.indices.length;
    // Lines and points count too, since instances multiply them just the same.
    checkTriangleCount((this.primitivesShown += count / 3));
    return once(this.added, `${range} ${look.material}`, () => {
      const part = { ...look, creaseAngle: CREASE_ANGLE, topology, start: 0, count };
      return this.builder.addSoundMesh({ ...arrays, parts: [part] });
    });
  }

  private geometryOf(draw: Draw, where: () => string): Geometry | undefined {
    const { file, builder } = this;
    const { meshIndex } = draw;
    const { primitiveTopology, flags } = file.record('meshes', meshIndex);
    const mesh = file.describe('meshes', meshIndex);
    const type = primitiveTypeOf(primitiveTopology);
    if (!type) throw new Malformed('its topology is unknown', file.offsetOf('meshes', meshIndex));
    if (type === PATCH_LIST) {
      builder.warn('approximated', `The patches of ${mesh} are shown as their control points.`);
    }
    const data = once(this.vertexData, meshIndex, () =>
      salvage(
        builder,
        () => mesh,
        () => readVertexData(file, builder, meshIndex, (it) => this.load(it)),
      ),
    );
    if (!data) return undefined;

    const isSound = (vertex: number): boolean => isSoundVertex(data.positions, vertex);
    const { corners, broken } = assemble(type, this.indicesOf(data, draw, where), isSound);
    if (broken > 0) {
      const primitives = counted(broken, 'primitive');
      builder.warn(
        'damaged',
        `${mesh} has ${primitives} with missing or corrupt vertices, left out.`,
      );
    }
    if (corners.length === 0) return undefined;
    if (type.topology === 'triangles' && flags & CLOCKWISE_WINDING) reverseTriangles(corners);
    return { topology: type.topology, arrays: toArrays(data, corners) };
  }

  private indicesOf(
    { positions, indices }: VertexData,
    draw: Draw,
    where: () => string,
  ): Uint32Array {
    const { startIndex, vertexCount } = draw;
    const vertices = positions.length / 3;
    const available = (indices?.length ?? vertices) - startIndex;
    const wanted = vertexCount === 0 || vertexCount === NONE ? Math.max(0, available) : vertexCount;
    if (wanted > available) this.builder.warn('damaged', `${where()} reaches past its mesh's end.`);

    const count = Math.max(0, Math.min(wanted, available));
    this.spend(count);
    if (!indices) return new Uint32Array(count).map((_, at) => startIndex + at);
    const range = new Uint32Array(indices.subarray(startIndex, startIndex + count));
    const restartsIn16Bits = indices instanceof Uint16Array && vertices <= 0xffff;
    return restartsIn16Bits ? range.map((index) => (index === 0xffff ? RESTART : index)) : range;
  }

  private load(stream: Stream): StreamValues {
    return once(this.streams, `${stream.format} ${stream.offset} ${stream.size}`, () => {
      const values = readStream(this.file, stream);
      this.spend(values.length);
      return values;
    });
  }

  private spend(numbers: number): void {
    this.budget -= numbers;
    if (this.budget >= 0) return;
    const message = "The file's meshes overlap so much that it is too large to unpack.";
    throw new VitrineError('too-large', message);
  }
}

/**
 * Shares the mesh's arrays, unless the range is a small part of it. That gets its own vertices, or
 * whatever measures or draws a thousand such ranges would go through all of them a thousand times.
 */
function toArrays(data: VertexData, corners: Uint32Array): Geometry['arrays'] {
  const used = corners.length < data.positions.length / 3 ? renumber(corners) : undefined;
  const kept = (values: Float32Array, width: number): Float32Array => {
    if (!used) return values;
    const picked = new Float32Array(used.length * width);
    return picked.map((_, at) => values[used[Math.floor(at / width)] * width + (at % width)]);
  };
  const attribute = (values: Float32Array | undefined, width: number): Attribute | undefined =>
    values && { values: kept(values, width), indices: corners };

  const colors = attribute(data.colors, 4);
  return {
    positions: kept(data.positions, 3),
    indices: corners,
    normals: attribute(data.normals, 3),
    uvs: attribute(data.uvs, 2),
    colors: colors && { ...colors, paint: false },
  };
}

/** Numbers the corners' vertices from zero, in place. Gives the old number of each. */
function renumber(corners: Uint32Array): number[] {
  const numbers = new Map<number, number>();
  corners.forEach((vertex, at) => (corners[at] = once(numbers, vertex, () => numbers.size)));
  return [...numbers.keys()];
}
