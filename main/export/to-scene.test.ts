// What becomes of the maps of a model that has very many pixels of them.
import { expect, it } from 'vitest';
import { opened, openedObj } from '../assets/opened.fixture.ts';
import { paintedSquare } from '../formats/gltf/gltf.fixture.ts';
import { encodePng } from '../images/codecs.ts';
import { pngFile, quarters } from '../images/pictures.fixture.ts';
import { convertToScene } from './to-scene.ts';

const [width, height] = [8192, 4096];
const LARGE = encodePng({ width, height, data: new Uint8Array(width * height * 4).fill(255) });
const SMALL = pngFile(quarters());

async function surfaceOf(model, keepsMapsApart?: boolean) {
  const options = { animation: false, bakeSize: 16, keepsMapsApart };
  return (await convertToScene(await model, options)).scene.nodes.at(-1).primitives[0].surface;
}

it.each([
  [false, 'image/png'],
  [true, undefined],
])('packs them ahead, unless they stay apart (%s)', async (keepsMapsApart, mimeType) => {
  const model = openedObj('map_Kd a.png\nmap_Pr b.png', { 'a.png': LARGE, 'b.png': SMALL });
  const { metallicRoughnessMap } = await surfaceOf(model, keepsMapsApart);
  expect(metallicRoughnessMap.picture.original?.mimeType).toBe(mimeType);
});

it('keeps one picture for occlusion, roughness and metalness', async () => {
  const [color, packed] = [{ index: 0 }, { index: 1 }];
  const pbrMetallicRoughness = { baseColorTexture: color, metallicRoughnessTexture: packed };
  const material = { pbrMetallicRoughness, occlusionTexture: packed };
  const surface = await surfaceOf(opened(paintedSquare(material, [LARGE, SMALL])));
  expect(surface.metallicRoughnessMap.picture).toBe(surface.occlusionMap.picture);
});
