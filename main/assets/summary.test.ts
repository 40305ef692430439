import { expect, it } from 'vitest';
import { readAs } from '../formats/context.fixture.ts';
import { riggedSquare } from '../formats/gltf/gltf.fixture.ts';
import { summarise } from './summary.ts';

async function summaryOf(name: string, bytes: Buffer | string) {
  return summarise({ path: name, model: await readAs(name, bytes), companions: [], textures: [] });
}

it("counts a cloud's points, and names a model's morphs", async () => {
  const cloud = await summaryOf('a.obj', 'v 0 0 0\nv 1 0 0\nv 0 1 0\np 1 2 3\n');
  const face = await summaryOf('a.glb', riggedSquare());
  expect([cloud.points, cloud.morphs]).toEqual([3, undefined]);
  expect([face.points, face.morphs]).toEqual([undefined, ['Wide']]);
});
