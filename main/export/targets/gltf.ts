import type { Scene } from '../../scene/scene.ts';
import { trianglesIn } from '../adjust/contents.ts';
import { joined, lengthOf, unlessEmpty, type GltfAsset } from '../gltf/asset.ts';
import { toGltf } from '../gltf/describe.ts';
import { packGlb } from '../gltf/write.ts';
import { ALL_FEATURES } from './features.ts';
import type { Order, Target } from './target.ts';
import { TextureFiles } from './texture-files.ts';

const COMMON = { space: { up: 'y', unit: 'm' }, holds: ALL_FEATURES } as const;

export const glb: Target = {
  ...COMMON,
  title: 'GLB',
  async write(scene, order) {
    return [{ path: `${order.stem}.glb`, bytes: packGlb(await assetFor(scene, order)) }];
  },
};

export const gltf: Target = {
  ...COMMON,
  title: 'glTF',
  async write(scene, order) {
    const { stem } = order;
    const { json, pieces, images } = await assetFor(scene, order);
    const textures = new TextureFiles();
    const described = images.map(({ name, mimeType, bytes }) => {
      return { name: name || undefined, mimeType, uri: textures.add(name, bytes, mimeType) };
    });
    const buffers = json.buffers?.with(0, {
      uri: asUri(`${stem}.bin`),
      byteLength: lengthOf(pieces),
    });
    const text = JSON.stringify({ ...json, images: unlessEmpty(described), buffers }, null, 2);
    return [
      { path: `${stem}.gltf`, bytes: Buffer.from(text) },
      ...(buffers ? [{ path: `${stem}.bin`, bytes: joined(pieces) }] : []),
      ...textures.files(),
    ];
  },
};

async function assetFor(scene: Scene, { model, conversion }: Order): Promise<GltfAsset> {
  const { notes, environment } = model;
  const extras = {
    ...model.extras,
    ...(notes.length > 0 && { notes }),
    ...(Object.keys(environment).length > 0 && { environment }),
  };
  const { compression } = conversion;
  // Draco packs only triangles, and a file with none should not demand its decoder.
  const isIdle = compression === 'draco' && trianglesIn(scene) === 0;
  if (compression === 'none' || isIdle) return toGltf(scene, extras);
  const { toDracoGltf, toMeshoptGltf } = await import('../gltf/compress.ts');
  return (compression === 'draco' ? toDracoGltf : toMeshoptGltf)(scene, extras);
}

/** Escapes only what would change a URI's meaning, since some readers, assimp too, undo nothing. */
function asUri(name: string): string {
  return name.replace(/[%#?:]/g, encodeURIComponent).replace(/^ /, './ ');
}
