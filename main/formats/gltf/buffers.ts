import { VitrineError } from '../../../shared/problem.ts';
import { Allowance } from '../allowance.ts';
import type { ReadContext } from '../reader.ts';
import { itemAt, meshoptOf, type Gltf, type GltfBufferView } from './schema.ts';

type Meshopt = (typeof import('meshoptimizer/decoder'))['MeshoptDecoder'];
type Range = Pick<GltfBufferView, 'buffer' | 'byteOffset' | 'byteLength'>;

const BUFFER_EXTENSIONS = ['.bin', '.glbin', '.glbuf'];

/** A glTF's bytes, each part fetched and unpacked when it is first needed. */
export class Buffers {
  private readonly gltf: Gltf;
  private readonly context: ReadContext;
  private readonly buffers: (Uint8Array | undefined)[];
  private readonly unpacked: Uint8Array[] = [];
  private readonly meshopt: Meshopt | undefined;
  readonly allowance: Allowance;

  static async open(
    gltf: Gltf,
    body: Uint8Array | undefined,
    context: ReadContext,
  ): Promise<Buffers> {
    const isPacked = gltf.bufferViews.some(meshoptOf);
    const meshopt = isPacked ? (await import('meshoptimizer/decoder')).MeshoptDecoder : undefined;
    await meshopt?.ready;
    const buffers = gltf.buffers.map(({ uri }) =>
      uri ? (dataOf(uri) ?? context.companion(uri, BUFFER_EXTENSIONS)?.bytes) : body,
    );
    return new Buffers(gltf, context, buffers, meshopt);
  }

  private constructor(
    gltf: Gltf,
    context: ReadContext,
    buffers: (Uint8Array | undefined)[],
    meshopt?: Meshopt,
  ) {
    this.gltf = gltf;
    this.context = context;
    this.buffers = buffers;
    this.meshopt = meshopt;
    const held = [...new Set(buffers)].reduce((sum, bytes) => sum + (bytes?.length ?? 0), 0);
    this.allowance = new Allowance(held);
  }

  /** As much of the view as the file has. */
  view(index: number): Uint8Array {
    const view = itemAt(this.gltf.bufferViews, index, 'buffer view');
    const packed = meshoptOf(view);
    if (!packed || !this.meshopt) return this.range(view);
    if (this.unpacked[index]) return this.unpacked[index];

    const { count, byteStride, mode, filter } = packed;
    const source = this.range(packed);
    const bytes = new Uint8Array(this.allowance.spend(count * byteStride));
    try {
      this.meshopt.decodeGltfBuffer(bytes, count, byteStride, source, mode, filter);
    } catch {
      throw new VitrineError('damaged', `the meshopt data of buffer view ${index} is corrupt`);
    }
    return (this.unpacked[index] = bytes);
  }

  private range({ buffer, byteOffset, byteLength }: Range): Uint8Array {
    const bytes = itemAt(this.buffers, buffer, 'buffer');
    if (bytes) return bytes.subarray(byteOffset, byteOffset + byteLength);
    const { uri } = this.gltf.buffers[buffer];
    if (uri) this.context.lacks(uri);
    const cause = uri ? `the file ${uri} was not found` : 'the binary chunk is missing';
    throw new VitrineError('damaged', cause);
  }
}

/** What a `data:` URI holds. Gives nothing for another kind. */
export function dataOf(uri: string): Uint8Array | undefined {
  const start = /^data:[^,]*,/i.exec(uri.slice(0, 256))?.[0];
  if (start === undefined) return undefined;
  const text = uri.slice(start.length);
  if (/;base64,$/i.test(start)) return Buffer.from(text, 'base64');
  const unescaped = text.replace(/%([\da-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
  return Buffer.from(unescaped, 'latin1');
}
