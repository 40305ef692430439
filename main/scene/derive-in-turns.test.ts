import { expect, it } from 'vitest';
import { openedObj } from '../assets/opened.fixture.ts';
import { picturesOf } from '../assets/pictures.ts';
import { writeGlb } from '../export/glb.fixture.ts';
import { asFileOnly } from '../images/deferred-picture.ts';
import { painted, pngFile, quarters } from '../images/pictures.fixture.ts';
import { buildScene } from './build-scene.ts';
import { deriveInTurns } from './derive-in-turns.ts';
import { mapsOf } from './surfaces.ts';

it('gives the same export from pictures that were made ahead, and kept as files', async () => {
  const ramp = pngFile(painted(8, 8, (x) => [x * 30, x * 30, x * 30, 255]));
  const files = { 'color.png': pngFile(quarters()), 'ramp.png': ramp };
  const maps = ['map_d', 'map_Pr', 'map_Bump'].map((it) => `${it} ramp.png`);
  const file = await openedObj(['map_Kd color.png', ...maps].join('\n'), files);
  const options = { pictures: picturesOf(file), bakeSize: 16 };

  const derived = await deriveInTurns(file.model, options, asFileOnly);
  const scene = buildScene(file.model, { ...options, derived });
  const used = mapsOf(scene.nodes[0].primitives[0].surface).map(({ picture }) => picture);
  expect(used.map(({ original }) => original?.mimeType)).toEqual(Array(3).fill('image/png'));
  expect(derived.size).toBe(3);
  expect(writeGlb(scene)).toEqual(writeGlb(buildScene(file.model, options)));
});

it('derives nothing for a hidden mesh, unless that is wanted', async () => {
  const file = await openedObj('map_Bump a.png', { 'a.png': pngFile(quarters()) });
  for (const node of file.model.nodes) node.hidden = true;
  const options = { pictures: picturesOf(file), bakeSize: 16 };
  const countWith = async (includeHidden: boolean) =>
    (await deriveInTurns(file.model, { ...options, includeHidden }, asFileOnly)).size;
  expect([await countWith(false), await countWith(true)]).toEqual([0, 1]);
});
