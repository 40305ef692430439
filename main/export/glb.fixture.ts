// Reads a GLB as another program would, with nothing from the scene that it was written from.
import { WebIO, type Document, type Primitive } from '@gltf-transform/core';
import { KHRONOS_EXTENSIONS } from '@gltf-transform/extensions';
import { mat4, vec3 } from 'gl-matrix';
import { validateBytes } from 'gltf-validator';
import { expect } from 'vitest';
import { decodeImage } from '../images/codecs.ts';
import { pixelAt } from '../images/pictures.fixture.ts';
import type { Scene } from '../scene/scene.ts';
import { toGltf } from './gltf/describe.ts';
import { packGlb } from './gltf/write.ts';

/** Fails the test if the Khronos validator finds an error. */
export async function readValidGlb(bytes: Uint8Array): Promise<Document> {
  const { issues } = await validateBytes(new Uint8Array(bytes));
  expect(issues.messages.filter(({ severity }) => severity === 0)).toEqual([]);
  return new WebIO().registerExtensions(KHRONOS_EXTENSIONS).readBinary(new Uint8Array(bytes));
}

export function rounded(values: ArrayLike<number>): number[] {
  return Array.from(values, (value) => Math.round(value * 1000) / 1000 + 0);
}

export interface Triangle {
  primitive: Primitive;
  /** In world space, counter-clockwise from the front. */
  points: vec3[];
  normals: number[][];
  uvs: number[][];
}

export function trianglesOf(document: Document): Triangle[] {
  return document
    .getRoot()
    .listNodes()
    .flatMap((node) => {
      const world = node.getWorldMatrix();
      const order = mat4.determinant(world) < 0 ? [0, 2, 1] : [0, 1, 2];
      const primitives = node.getMesh()?.listPrimitives() ?? [];
      return primitives
        .filter((it) => it.getMode() === 4)
        .flatMap((primitive) => {
          const indices = primitive.getIndices().getArray();
          return Array.from({ length: indices.length / 3 }, (_, triangle) => {
            const values = (name: string) =>
              order.map((i) =>
                primitive.getAttribute(name)?.getElement(indices[triangle * 3 + i], []),
              );
            const points = values('POSITION').map((point) => vec3.transformMat4([], point, world));
            return { primitive, points, normals: values('NORMAL'), uvs: values('TEXCOORD_0') };
          });
        });
    });
}

/** Negative when the faces look inward. */
export function volumeOf(document: Document): number {
  return trianglesOf(document).reduce(
    (sum, { points: [a, b, c] }) => sum + vec3.dot(a, vec3.cross([], b, c)) / 6,
    0,
  );
}

/** The texel that shows at a point of a flat model that stands in the plane of x and y. */
export function texelFinder(document: Document): (x: number, y: number) => number[] {
  const triangles = trianglesOf(document);
  const material = triangles[0].primitive.getMaterial();
  const { pixels } = decodeImage(Buffer.from(material.getBaseColorTexture().getImage()));
  const transform = material.getBaseColorTextureInfo().getExtension('KHR_texture_transform');
  const [offset, scale] = [transform?.getOffset() ?? [0, 0], transform?.getScale() ?? [1, 1]];

  return (x, y) => {
    for (const { points, uvs } of triangles) {
      const areas = [0, 1, 2].map((i) => {
        const [p, q] = [points[(i + 1) % 3], points[(i + 2) % 3]];
        return (p[0] - x) * (q[1] - y) - (p[1] - y) * (q[0] - x);
      });
      const weights = areas.map((area) => area / (areas[0] + areas[1] + areas[2]));
      if (weights.some((weight) => weight < 0)) continue;
      const [u, v] = [0, 1].map((axis) => {
        const stored = weights.reduce((sum, weight, i) => sum + weight * uvs[i][axis], 0);
        const moved = stored * scale[axis] + offset[axis];
        return moved - Math.floor(moved);
      });
      return pixelAt(pixels, u * pixels.width, v * pixels.height);
    }
    throw new Error(`No triangle covers ${x}, ${y}`);
  };
}

export function writeGlb(scene: Scene): Uint8Array {
  return packGlb(toGltf(scene));
}
