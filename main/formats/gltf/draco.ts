import draco from 'draco3dgltf';
import { VitrineError } from '../../../shared/problem.ts';
import type { Accessors } from './accessors.ts';
import type { Buffers } from './buffers.ts';
import type { GltfPrimitive } from './schema.ts';

/** Puts the numbers of a compressed primitive where its accessors are read from. */
export type Unpack = (primitive: GltfPrimitive) => void;

let loading: Promise<draco.DecoderModule> | undefined;

export async function dracoUnpacker(buffers: Buffers, accessors: Accessors): Promise<Unpack> {
  const codec = await (loading ??= draco.createDecoderModule());

  // Asked for floats, Draco scales some normalised integers itself, and they would be scaled twice.
  const integerTypes = new Map<unknown, draco.DataType>([
    [Int8Array, codec.DT_INT8],
    [Uint8Array, codec.DT_UINT8],
    [Int16Array, codec.DT_INT16],
    [Uint16Array, codec.DT_UINT16],
  ]);

  /** Has the decoder fill part of its own memory, and copies that out. */
  function take(size: number, fill: (bytes: number, pointer: number) => void): ArrayBuffer {
    const bytes = buffers.allowance.spend(size);
    const pointer = codec._malloc(bytes);
    fill(bytes, pointer);
    const copy = codec.HEAPU8.slice(pointer, pointer + bytes);
    codec._free(pointer);
    return copy.buffer;
  }

  return ({ attributes, indices, extensions }) => {
    const packed = extensions.KHR_draco_mesh_compression;
    if (!packed) return;
    const bytes = buffers.view(packed.bufferView);
    const [decoder, source, mesh] = [
      new codec.Decoder(),
      new codec.DecoderBuffer(),
      new codec.Mesh(),
    ];
    try {
      source.Init(new Int8Array(bytes.buffer, bytes.byteOffset, bytes.length), bytes.length);
      if (!decoder.DecodeBufferToMesh(source, mesh).ok()) throw corrupt();
      for (const [name, id] of Object.entries(packed.attributes)) {
        const attribute = decoder.GetAttributeByUniqueId(mesh, id);
        if (!(name in attributes)) continue;
        if (attribute.num_components() !== accessors.widthOf(attributes[name])) throw corrupt();
        const stated = accessors.typeOf(attributes[name]);
        const Numbers = integerTypes.has(stated) ? stated : Float32Array;
        const type = integerTypes.get(stated) ?? codec.DT_FLOAT32;
        const count = mesh.num_points() * attribute.num_components();
        const values = take(count * Numbers.BYTES_PER_ELEMENT, (...place) =>
          decoder.GetAttributeDataArrayForAllPoints(mesh, attribute, type, ...place),
        );
        accessors.unpacked.set(attributes[name], new Numbers(values));
      }
      if (indices === undefined) return;
      const corners = take(mesh.num_faces() * 3 * Uint32Array.BYTES_PER_ELEMENT, (...place) =>
        decoder.GetTrianglesUInt32Array(mesh, ...place),
      );
      accessors.unpacked.set(indices, new Uint32Array(corners));
    } finally {
      for (const object of [mesh, source, decoder]) codec.destroy(object);
    }
  };
}

function corrupt(): VitrineError {
  return new VitrineError('damaged', 'its Draco data is corrupt');
}
