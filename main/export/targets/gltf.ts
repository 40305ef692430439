import type { Document, WebIO } from '@gltf-transform/core';
import type { Scene } from '../../scene/scene.ts';
import { trianglesIn } from '../adjust/contents.ts';
import { dracoDocument, meshoptDocument } from '../gltf/compress.ts';
import { toDocument } from '../gltf/document.ts';
import { gltfWriter } from '../gltf/write.ts';
import { ALL_FEATURES } from './features.ts';
import type { Order, Target } from './target.ts';
import { TextureFiles } from './texture-files.ts';

const DOCUMENT_MAKERS = { none: toDocument, meshopt: meshoptDocument, draco: dracoDocument };

const COMMON = { space: { up: 'y', unit: 'm' }, holds: ALL_FEATURES } as const;

export const glb: Target = {
  ...COMMON,
  title: 'GLB',
  async write(scene, order) {
    const writer = gltfWriter();
    const bytes = await writer.writeBinary(await documentFor(scene, order, writer));
    return [{ path: `${order.stem}.glb`, bytes }];
  },
};

export const gltf: Target = {
  ...COMMON,
  title: 'glTF',
  async write(scene, order) {
    const { stem } = order;
    const writer = gltfWriter();
    const document = await documentFor(scene, order, writer);
    const bufferUri = asUri(`${stem}.bin`);
    document.getRoot().listBuffers()[0]?.setURI(bufferUri);
    const textures = new TextureFiles();
    for (const texture of document.getRoot().listTextures()) {
      const image = texture.getImage();
      if (image) texture.setURI(textures.add(texture.getName(), image, texture.getMimeType()));
    }

    const { json, resources } = await writer.writeJSON(document, { basename: stem });
    const buffer = resources[bufferUri];
    return [
      { path: `${stem}.gltf`, bytes: Buffer.from(JSON.stringify(json, null, 2)) },
      ...(buffer ? [{ path: `${stem}.bin`, bytes: buffer }] : []),
      ...textures.files(),
    ];
  },
};

async function documentFor(scene: Scene, order: Order, writer: WebIO): Promise<Document> {
  const { compression } = order.conversion;
  // Draco packs only triangles, and a file with none should not demand its decoder.
  const isIdle = compression === 'draco' && trianglesIn(scene) === 0;
  const document = await DOCUMENT_MAKERS[isIdle ? 'none' : compression](scene, writer);

  const { notes, environment } = order.model;
  const whole = document.getRoot().getDefaultScene();
  whole?.setExtras({
    ...whole.getExtras(),
    ...(notes.length > 0 && { notes }),
    ...(Object.keys(environment).length > 0 && { environment }),
  });
  return document;
}

/** Escapes only what would change a URI's meaning, since some readers, assimp too, undo nothing. */
function asUri(name: string): string {
  return name.replace(/[%#?:]|^ /g, encodeURIComponent);
}
