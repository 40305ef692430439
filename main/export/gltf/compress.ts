import type { Document, WebIO } from '@gltf-transform/core';
import {
  EXTMeshoptCompression,
  KHRDracoMeshCompression,
  KHRMeshQuantization,
} from '@gltf-transform/extensions';
import type { Scene } from '../../scene/scene.ts';
import { mapPrimitives } from '../adjust/contents.ts';
import { withIndices } from '../adjust/vertices.ts';
import { toDocument } from './document.ts';

let dracoEncoder: Promise<unknown> | undefined;

/** Normals are rounded to 8 bits, and all else stays exact. Teaches the writer the codec. */
export async function meshoptDocument(scene: Scene, writer: WebIO): Promise<Document> {
  const { MeshoptEncoder } = await import('meshoptimizer/encoder');
  await MeshoptEncoder.ready;
  writer
    .registerExtensions([EXTMeshoptCompression, KHRMeshQuantization])
    .registerDependencies({ 'meshopt.encoder': MeshoptEncoder });

  // The codec does best when each triangle lies beside the last.
  const ordered = mapPrimitives(scene, (primitive) => {
    if (primitive.topology !== 'triangles') return primitive;
    const indices = primitive.indices.slice();
    const [renumbered, count] = MeshoptEncoder.reorderMesh(indices, true, true);
    const original = new Uint32Array(count);
    for (const vertex of primitive.indices) original[renumbered[vertex]] = vertex;
    return withIndices(
      primitive,
      indices.map((vertex) => original[vertex]),
    );
  });

  const document = toDocument(ordered);
  const meshes = document.getRoot().listMeshes();
  for (const primitive of meshes.flatMap((mesh) => mesh.listPrimitives())) {
    const normals = primitive.getAttribute('NORMAL');
    const values = normals?.getArray();
    if (!normals || !values) continue;
    const bytes = new Int8Array(values.length).map((_, at) => Math.round(values[at] * 127));
    normals.setArray(bytes).setNormalized(true);
    document.createExtension(KHRMeshQuantization).setRequired(true);
  }
  if (meshes.length > 0) document.createExtension(EXTMeshoptCompression).setRequired(true);
  return document;
}

/** Positions are rounded to 16 bits of their primitive's size. Teaches the writer the codec. */
export async function dracoDocument(scene: Scene, writer: WebIO): Promise<Document> {
  dracoEncoder ??= import('draco3dgltf').then((draco) => draco.default.createEncoderModule());
  writer
    .registerExtensions([KHRDracoMeshCompression])
    .registerDependencies({ 'draco3d.encoder': await dracoEncoder });

  const document = toDocument(scene);
  document
    .createExtension(KHRDracoMeshCompression)
    .setRequired(true)
    .setEncoderOptions({ quantizationBits: { POSITION: 16, TEX_COORD: 14, GENERIC: 16 } });
  return document;
}
