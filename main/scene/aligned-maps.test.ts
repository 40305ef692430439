import { expect, it } from 'vitest';
import { openedObj } from '../assets/opened.fixture.ts';
import { convertToScene } from '../export/to-scene.ts';
import { hueOf, painted, pixelAt, pngFile, quarters, WHITE } from '../images/pictures.fixture.ts';

const FILES = {
  'colour.png': pngFile(quarters()),
  'left.png': pngFile(painted(16, 16, (x) => (x < 8 ? WHITE : [0, 0, 0, 255]))),
};

async function surfaceOf(statements: string) {
  const options = { animation: false, bakeSize: 16 };
  const { scene, warnings } = await convertToScene(await openedObj(statements, FILES), options);
  return { ...scene.nodes[0].primitives[0].surface, warnings };
}

/** The pixels at four places along the top of the picture. */
function alongTop({ picture: { pixels } }) {
  return [1, 3, 5, 7].map((eighths) => pixelAt(pixels, (eighths * pixels.width) / 8, 2));
}

it('cuts a tiled colour map out by a mask that is not tiled', async () => {
  const { map, warnings } = await surfaceOf('map_Kd -s 2 2 colour.png\nmap_d left.png');
  expect([map.repeat, warnings]).toEqual([[1, 1], []]);
  const row = alongTop(map);
  expect(row.map((pixel) => pixel[3])).toEqual([255, 255, 0, 0]);
  expect(row.map((pixel) => hueOf(pixel.with(3, 255))).join()).toBe('red,green,red,green');
});

it.each([
  ['-s 2 1', [255, 0, 255, 0]],
  ['-o 0.25 0', [255, 0, 0, 255]],
  ['-s 2 1 -clamp on', [255, 0, 0, 0]],
])('lays a mask with %s over the colours', async (options, alphas) => {
  const { map } = await surfaceOf(`map_Kd colour.png\nmap_d ${options} left.png`);
  expect(alongTop(map).map((pixel) => pixel[3])).toEqual(alphas);
});

it('packs a tiled metalness map with a roughness map that is not', async () => {
  const { metallicRoughnessMap } = await surfaceOf('map_Pr left.png\nmap_Pm -s 2 1 left.png');
  const row = alongTop(metallicRoughnessMap);
  expect(row.map((pixel) => pixel[1])).toEqual([255, 255, 0, 0]);
  expect(row.map((pixel) => pixel[2])).toEqual([255, 0, 255, 0]);
});

it('warns of tiles that do not fit into each other', async () => {
  const { warnings } = await surfaceOf('map_Kd -s 2 2 colour.png\nmap_d -s 3 3 left.png');
  expect(warnings).toMatchObject([{ message: expect.stringContaining('lie differently') }]);
});
