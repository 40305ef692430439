// The preview loads what is likely to be chosen next.
import { paintedSquare } from '../main/formats/gltf/gltf.fixture.ts';
import { boxFile } from '../main/formats/truespace/box.fixture.ts';
import { BLUE, GREEN, plain, pngFile, quarters, RED } from '../main/images/pictures.fixture.ts';
import { expect, test } from './app.ts';
import { isBlue, isGreen, isRed, pixelsOf, shareOf, whereIs } from './pixels.ts';

const square = (picture) =>
  paintedSquare({ pbrMetallicRoughness: { baseColorTexture: { index: 0 } }, doubleSided: true }, [
    pngFile(picture),
  ]);

async function withFirstShown(app, pictures, otherModels = 0) {
  for (const [at, picture] of pictures.entries()) app.write(`${at}.glb`, square(picture));
  await app.start(app.models);
  await app.indexed(pictures.length + otherModels);
  await app.preview('0.glb');
  const asked: string[] = [];
  app.page.on(
    'request',
    (request) => /\/preview\?/.test(request.url()) && asked.push(request.url()),
  );
  const readAhead = async (during: () => Promise<void>, status = 200) => {
    const answered = app.page.waitForResponse(/quick-preview/);
    await during();
    expect((await answered).status()).toBe(status);
  };
  return { asked, readAhead };
}

test('has the model under the pointer ready, and the next one for the arrows', async ({ app }) => {
  const pictures = [RED, RED, BLUE, RED, GREEN].map((color) => plain(color));
  const { asked, readAhead } = await withFirstShown(app, pictures);

  await readAhead(() => app.tile('4.glb').hover());
  await app.tile('4.glb').click();
  await expect.poll(() => shareOf(app.canvas, isGreen)).toBeGreaterThan(0.05);
  expect(asked).toHaveLength(0);

  await readAhead(() => app.press('ArrowLeft'));
  await app.press('ArrowLeft');
  await expect.poll(() => shareOf(app.canvas, isBlue)).toBeGreaterThan(0.05);
  expect(asked).toHaveLength(1);
});

test('draws a model that was chosen while the inspector was hidden', async ({ app }) => {
  await withFirstShown(app, [plain(RED), plain(BLUE)]);
  await app.command('Show or hide the inspector');
  await expect(app.inspector).toBeHidden();
  await app.tile('1.glb').click();
  await expect(app.page.locator('aside h2', { hasText: '1.glb' })).toBeAttached();
  await expect(app.page.locator('aside [aria-busy=false]')).toBeAttached();
  await app.command('Show or hide the inspector');
  await expect.poll(() => shareOf(app.canvas, isBlue)).toBeGreaterThan(0.05);
});

test('gives the first model the room that it keeps, in a low window', async ({ app }) => {
  app.write('0.glb', square(plain(RED)));
  await app.start(app.models);
  await app.shell.resize(1100, 600);
  await app.indexed(1);
  await app.page.evaluate(() => {
    const heights = (globalThis.stageHeights = new Set());
    const stage = document.querySelector('aside .preview');
    new ResizeObserver(() => stage.clientHeight && heights.add(stage.clientHeight)).observe(stage);
  });
  await app.preview('0.glb');
  await expect(app.page.getByRole('tab', { name: 'Details' })).toBeVisible();
  await expect.poll(() => shareOf(app.canvas, isRed)).toBeGreaterThan(0.05);
  expect(await app.page.evaluate(() => globalThis.stageHeights.size)).toBe(1);
});

test('leaves a model with a large texture until it is chosen', async ({ app }) => {
  app.write('1.cob', boxFile({ color: [1, 1, 1], texture: 'map.png' }));
  app.write('map.png', Buffer.concat([pngFile(plain(BLUE)), Buffer.alloc(9_000_000, 1)]));
  const { readAhead } = await withFirstShown(app, [plain(RED)], 1);
  await readAhead(() => app.tile('1.cob').hover(), 204);
  await app.preview('1.cob');
  await expect.poll(() => shareOf(app.canvas, isBlue)).toBeGreaterThan(0.05);
});

test('shows a model as it is now, and not as it was read ahead', async ({ app }) => {
  const { readAhead } = await withFirstShown(app, [plain(GREEN), plain(RED), quarters()]);
  const changesThumbnail = async (name: string, change: () => unknown) => {
    const thumbnail = app.tile(name).locator('img');
    const before = await thumbnail.getAttribute('src');
    await change();
    await expect(thumbnail).not.toHaveAttribute('src', before);
  };

  await test.step('after its file has changed', async () => {
    await readAhead(() => app.tile('1.glb').hover());
    await changesThumbnail('1.glb', () => app.write('1.glb', square(plain(BLUE))));
    await app.preview('1.glb');
    await expect.poll(() => shareOf(app.canvas, isBlue)).toBeGreaterThan(0.05);
  });

  await test.step('after it has been stood on its head', async () => {
    await readAhead(() => app.tile('2.glb').hover());
    const ids = [Number(await app.tile('2.glb').getAttribute('data-id'))];
    const body = JSON.stringify({ ids, change: { up: '-y' } });
    const init = { method: 'POST', headers: { 'Content-Type': 'application/json' }, body };
    await changesThumbnail('2.glb', () =>
      app.page.evaluate(async (init) => void (await fetch('/api/orientations', init)), init),
    );
    await app.preview('2.glb');
    const isRedBelowBlue = async () => {
      const pixels = await pixelsOf(app.canvas);
      return whereIs(pixels, isRed).y > whereIs(pixels, isBlue).y;
    };
    await expect.poll(isRedBelowBlue).toBe(true);
  });
});
