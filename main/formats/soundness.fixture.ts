// What must hold of any Model, whatever bytes it was read from.
import * as fc from 'fast-check';
import { validateBytes } from 'gltf-validator';
import { expect } from 'vitest';
import type { Model } from '../../shared/model.ts';
import { VitrineError } from '../../shared/problem.ts';
import { writeGlb } from '../export/glb.fixture.ts';
import { isSoundVertex } from '../geometry/polygon-mesh.ts';
import { buildScene } from '../scene/build-scene.ts';
import { rasterise } from '../thumbnails/rasterise.ts';

export async function expectSound(model: Model): Promise<void> {
  for (const list of [model.chunks, model.nodes]) {
    expect(list.every(({ parent }, index) => parent === null || parent < index)).toBe(true);
  }
  for (const { positions, indices, uvs } of model.meshes) {
    expect(indices.every((vertex) => isSoundVertex(positions, vertex))).toBe(true);
    expect(uvs?.indices.every((uv) => uv * 2 < uvs.values.length) ?? true).toBe(true);
  }
  model.chunks.forEach((_, chunk) => unlessRefused(() => model.readFields(chunk)));

  const scene = buildScene(model, { pictures: () => undefined, bakeSize: 16 });
  rasterise(scene, 16);
  if (scene.nodes.every(({ omitted }) => omitted)) return;
  const { issues } = await validateBytes(writeGlb(scene));
  expect(issues.messages.filter(({ severity }) => severity === 0)).toEqual([]);
}

/** Lets a `VitrineError` pass as nothing, and no other error. */
export function unlessRefused<T>(attempt: () => T): T | undefined {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof VitrineError) return undefined;
    throw error;
  }
}

export function cutCopies(bytes: Uint8Array): fc.Arbitrary<Uint8Array> {
  return placesIn(bytes).map((length) => bytes.subarray(0, length));
}

/** Copies with a few runs overwritten, often by what makes a huge count, an infinity or NaN. */
export function corruptCopies(bytes: Uint8Array): fc.Arbitrary<Uint8Array> {
  const byte = fc.oneof(fc.constantFrom(0, 1, 0x7f, 0x80, 0xff), fc.nat(255));
  const edit = fc.tuple(placesIn(bytes), fc.array(byte, { minLength: 1, maxLength: 4 }));
  return fc.array(edit, { minLength: 1, maxLength: 6 }).map((edits) => {
    const copy = Uint8Array.from(bytes);
    for (const [at, run] of edits) copy.set(run.slice(0, copy.length - at), at);
    return copy;
  });
}

function placesIn(bytes: Uint8Array): fc.Arbitrary<number> {
  return fc.noBias(fc.nat(bytes.length - 1));
}

export function warningsOf(model: Model, code: string): string {
  return model.warnings
    .filter((warning) => warning.code === code)
    .map(({ message }) => message)
    .join('\n');
}
