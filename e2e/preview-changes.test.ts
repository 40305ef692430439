// What the preview does as a clip moves the model, a file is saved, or a small part is chosen.
import { GltfFile, paintedSquare } from '../main/formats/gltf/gltf.fixture.ts';
import { expect, test } from './app.ts';
import { isGreen, isRed, pixelsOf, shareOf, whereIs } from './pixels.ts';

const paint = (...color: number[]) => ({
  pbrMetallicRoughness: { baseColorFactor: [...color, 1], metallicFactor: 0 },
});

/** Two squares. In the second clip, the Runner goes 30 to the right. */
function race(color: number[]) {
  const file = new GltfFile();
  const clip = (name: string, x: number) => ({
    name,
    samplers: [{ input: file.add('SCALAR', [0, 2]), output: file.add('VEC3', [0, 0, 0, x, 0, 0]) }],
    channels: [{ sampler: 0, target: { node: 0, path: 'translation' } }],
  });
  return file.glb({
    nodes: [
      { name: 'Runner', mesh: 0 },
      { name: 'Post', mesh: 1, translation: [0, -2.5, 0] },
    ],
    meshes: [0, 1].map((material) => ({ primitives: [file.square({}, { material })] })),
    materials: [paint(...color), paint(0, 0, 1)],
    animations: [clip('Rig|Sway', 0.2), clip('Rig|Run', 30), clip('Rig|Vanish', 3000)],
  });
}

test('keeps a clip that travels in view, also through a save, and what was hidden', async ({
  app,
}) => {
  app.write('race.glb', race([1, 0, 0]));
  await app.start(app.models);
  const { page, canvas } = app;
  const time = page.getByRole('slider', { name: 'Time' });
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await app.preview('race.glb');
  await app.press('f');
  const atRest = await shareOf(canvas, isRed);
  await app.press('p');
  await time.fill('1');
  expect(await shareOf(canvas, isRed)).toBeCloseTo(atRest, 2);

  const clips = page.getByRole('combobox', { name: 'Animation' });
  await clips.selectOption('Vanish');
  expect(await shareOf(canvas, isRed)).toBeCloseTo(atRest, 2);
  await clips.selectOption('Run');
  await time.fill('1.9');
  await expect.poll(async () => whereIs(await pixelsOf(canvas), isRed).x).toBeGreaterThan(0.75);
  await app.openTab('Scene');
  await app.button('Hide Post').dispatchEvent('click');
  app.write('race.glb', race([0, 1, 0]));
  await expect.poll(async () => whereIs(await pixelsOf(canvas), isGreen).x).toBeGreaterThan(0.75);
  await expect(time).toHaveValue('1.9');
  await expect(app.button('Show Post')).toBeAttached();

  await app.press('f');
  await time.fill('1.87');
  app.write('race.glb', race([1, 0, 0]));
  await expect.poll(() => shareOf(canvas, isRed)).toBeGreaterThan(0.3);
  // The pose that was framed stays so, and the Runner is a little short of it.
  expect(whereIs(await pixelsOf(canvas), isRed).x).toBeLessThan(0.45);
  await app.button('Back to the rest pose').click();
  await expect.poll(() => shareOf(canvas, isRed)).toBeGreaterThan(0.3);
});

test('frames the model at rest after a save, whatever its pose', async ({ app }) => {
  const popping = (color: number[]) => {
    const file = new GltfFile();
    const [input, output] = [
      file.add('SCALAR', [0, 2]),
      file.add('VEC3', [0.02, 0.02, 0.02, 1, 1, 1]),
    ];
    const channels = [{ sampler: 0, target: { node: 0, path: 'scale' } }];
    return file.glb({
      meshes: [{ primitives: [file.square({}, { material: 0 })] }],
      materials: [paint(...color)],
      animations: [{ samplers: [{ input, output }], channels }],
    });
  };
  app.write('pop.glb', popping([1, 0, 0]));
  await app.start(app.models);
  const time = app.page.getByRole('slider', { name: 'Time' });
  await app.preview('pop.glb');
  await app.press('p');
  await time.fill('2');
  const whole = await shareOf(app.canvas, isRed);
  await time.fill('0.4');
  app.write('pop.glb', popping([0, 1, 0]));
  await expect.poll(() => shareOf(app.canvas, isGreen)).toBeGreaterThan(0);
  await time.fill('2');
  await expect.poll(() => shareOf(app.canvas, isGreen)).toBeCloseTo(whole, 2);
});

test('orbits, zooms and pans round a tiny part of a vast scene', async ({ app }) => {
  const nodes = [
    { name: 'Bolt', mesh: 0, scale: [0.001, 0.001, 0.001] },
    { name: 'Wall', mesh: 0, translation: [0, 0, -1], scale: [1000, 1000, 1] },
  ];
  app.write('level.glb', paintedSquare(paint(1, 0, 0), [], { nodes }));
  await app.start(app.models);
  await app.page.emulateMedia({ reducedMotion: 'reduce' });
  await app.preview('level.glb');
  await app.openTab('Scene');
  await app.button('Show only Bolt').dispatchEvent('click');
  const bolt = async () => whereIs(await pixelsOf(app.canvas), isRed);
  const view = app.page.getByRole('application');
  const framed = await bolt();
  await view.press('-');
  await expect.poll(async () => (await bolt()).share / framed.share).toBeCloseTo(0.7, 1);
  await view.press('Shift+ArrowLeft');
  await expect.poll(async () => Math.abs((await bolt()).x - framed.x)).toBeGreaterThan(0.02);
});

test('shows the back of a face among the normals, and marks a chosen line', async ({ app }) => {
  app.write(
    'card.obj',
    Buffer.from('v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\no Wire\nv 2 0 0\nv 2 1 0\nl 4 5\n'),
  );
  await app.start(app.models);
  await app.page.emulateMedia({ reducedMotion: 'reduce' });
  await app.preview('card.obj');
  await app.press('g', 'n', 'f');
  expect(await shareOf(app.canvas, isRed)).toBe(0);
  await app.press('b');
  await expect.poll(() => shareOf(app.canvas, isRed)).toBeGreaterThan(0.05);

  await app.openTab('Scene');
  await app.page.getByRole('treeitem', { name: /Wire/ }).click();
  const isMarked = (r: number, _: number, b: number) => b > r + 50;
  await expect.poll(async () => whereIs(await pixelsOf(app.canvas), isMarked).x).toBeLessThan(0.2);
});
