import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { getBounds, WebIO } from '@gltf-transform/core';
import { ALL_EXTENSIONS } from '@gltf-transform/extensions';
import { validateBytes } from 'gltf-validator';

/** What an exported file holds, according to Khronos's validator and a glTF library. */
export async function examineGlb(path: string) {
  const bytes = new Uint8Array(readFileSync(path));
  const { issues, info } = await validateBytes(bytes);
  const root = (await new WebIO().registerExtensions(ALL_EXTENSIONS).readBinary(bytes)).getRoot();
  const { min, max } = getBounds(root.getDefaultScene());
  return {
    errors: issues.messages.filter(({ severity }) => severity === 0),
    triangles: info.totalTriangleCount,
    height: max[1] - min[1],
    images: root.listTextures().map((texture) => Buffer.from(texture.getImage())),
    animations: root.listAnimations().length,
  };
}

/** What Khronos's validator finds wrong with a GLB, or with a glTF and the files beside it. */
export async function validatorErrors(path: string) {
  const { issues } = await validateBytes(new Uint8Array(readFileSync(path)), {
    externalResourceFunction: async (uri) =>
      new Uint8Array(readFileSync(join(dirname(path), decodeURIComponent(uri)))),
  });
  return issues.messages.filter(({ severity }) => severity === 0);
}
