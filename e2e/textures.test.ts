import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { boxFile } from '../main/formats/truespace/box.fixture.ts';
import { blendFile } from '../main/formats/unread/blend.fixture.ts';
import { BLUE, plain, pngFile, RED } from '../main/images/pictures.fixture.ts';
import { expect, test, type App } from './app.ts';
import { expectAccessible } from './axe.ts';
import { isBlue, isRed, shareOf } from './pixels.ts';

/** The hue of the middle of each thumbnail that has loaded. */
function huesOf(app: App) {
  return app.tiles.locator('img').evaluateAll((images: HTMLImageElement[]) =>
    images.map((image) => {
      if (!image.complete || image.naturalWidth === 0) return 'loading';
      const context = new OffscreenCanvas(9, 9).getContext('2d');
      context.drawImage(image, 0, 0, 9, 9);
      const [red, , blue] = context.getImageData(4, 4, 1, 1).data;
      return red > blue * 2 ? 'red' : blue > red * 2 ? 'blue' : 'grey';
    }),
  );
}

test('mends 20 models whose textures were moved with one "Locate…"', async ({ app }) => {
  const hues = Array.from({ length: 20 }, (_, i) => (i % 2 ? 'blue' : 'red'));
  hues.forEach((hue, i) => {
    app.write(
      `crate ${i}.cob`,
      boxFile({ name: `Crate ${i}`, texture: `maps\\side ${i % 10}.png` }),
    );
    app.write(`maps/side ${i % 10}.png`, pngFile(plain(hue === 'red' ? RED : BLUE)));
  });
  const moved = join(app.scratch, 'old disk');
  renameSync(join(app.models, 'maps'), moved);
  await app.start(app.models);
  await app.page.getByLabel('Thumbnail size').fill('100');
  await expect.poll(() => huesOf(app)).toEqual(hues.map(() => 'grey'));

  await app.inspect('crate 0.cob');
  await app.openTab('Textures');
  const references = app.page.getByRole('list', { name: 'Texture references' });
  await expect(references).toContainText('Missing');
  await app.shell.pickFolder(moved, () => app.button('Locate…').click());
  await expect(app.page.getByLabel('Also mend 19 other references in 19 models')).toBeChecked();
  await expectAccessible(app.page, 'locating');
  await app.button('Untick all').click();
  await expect(app.button('Mend')).toBeEnabled();
  await app.button('Tick all').click();
  await app.button('Mend 20 references').click();

  await expect.poll(() => huesOf(app)).toEqual(hues);
  await expect(references).toContainText('Found where you linked it');
  await expect(references).toContainText(join(moved, 'side 0.png'));
  await expect.poll(() => shareOf(app.canvas, isRed)).toBeGreaterThan(0.05);
  expect(await shareOf(app.tile('crate 1.cob'), isBlue)).toBeGreaterThan(0.1);

  await app.button('Models that use it').click();
  await expect(app.tiles).toHaveText([/crate 0\.cob/, /crate 10\.cob/]);
  await app.tile('crate 10.cob').click();
  await app.page.keyboard.press('ControlOrMeta+z');
  await expect(app.tiles).toHaveCount(0);
  await app.search('');
  await expect.poll(() => huesOf(app)).toEqual(hues.map(() => 'grey'));
});

test('locates only for the models that are searched for and ticked', async ({ app }) => {
  for (const name of ['hull', 'hull lid', 'mast'])
    app.write(`${name}.cob`, boxFile({ name, texture: `C:\\${name}\\color.png` }));
  app.write('../backup/color.png', pngFile(plain(RED)));
  await app.start(app.models);
  await app.goTo('Problems');
  await app.search('hull');
  await expect(app.causes).toHaveText([/Missing textures 2/]);
  await app.shell.pickFolder(join(app.scratch, 'backup'), () => app.button('Locate…').click());
  await expect(app.button('Mend 2 references')).toBeVisible();
  await app.page.getByRole('checkbox', { name: /hull lid\.cob/ }).uncheck();
  await expectAccessible(app.page, 'choosing mends');
  await app.button('Mend').click();
  await app.search('');
  await expect(app.tiles).toHaveText([/hull lid\.cob/, /mast\.cob/]);
});

test('groups problems by cause, to be mended or dismissed', async ({ app }) => {
  app.write('cut.cob', boxFile().subarray(0, 200));
  app.write('bare.cob', boxFile({ texture: 'D:\\ART\\OAK.PNG' }));
  app.write('../art/oak.png', pngFile(plain(RED)));
  await app.start(app.models);
  await app.goTo('Problems');
  const { causes } = app;
  await expect(causes).toHaveText([/Damaged files 1/, /Missing textures 1/]);
  await app.button(/^Damaged files/).click();
  await expect(app.tiles).toHaveText([/cut\.cob/]);
  // A field that still waits for its value is no part of the search, for the causes either.
  await app.search('tag:');
  await causes.first().getByRole('button', { name: 'Dismiss' }).click();
  await expect(causes).toHaveText([/Missing textures 1/, /Dismissed 1/]);
  await expect(app.tiles).toHaveText([/bare\.cob/]);
  await app.search('');

  await app.button('Folders…').click();
  await app.field('Old prefix').fill('D:\\ART');
  const art = join(app.scratch, 'art');
  await app.shell.pickFolder(art, () => app.button('Choose its folder…').click());
  await expect(app.page.getByRole('list', { name: 'Rules' })).toContainText(art);
  await app.field('Old prefix').fill('d:/art/');
  await expect(app.page.getByText(`This replaces the rule that leads to ${art}`)).toBeVisible();
  await app.button('Done').click();
  await expect(app.page.getByText('No problems')).toBeVisible();
  await app.button('Restore').click();
  await expect(app.tiles).toHaveText([/cut\.cob/]);
  await expect(app.results).toBeFocused();

  renameSync(art, `${art} unplugged`);
  await app.button('Folders…').click();
  await expect(app.page.getByRole('list', { name: 'Rules' })).toContainText("can't be reached");
});

test('has room for many causes at once', async ({ app }) => {
  const files = {
    'cut.cob': boxFile().subarray(0, 200),
    'no ending.cob': boxFile().subarray(0, -25),
    'sail.obj': 'mtllib lost.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl canvas\nf 1 2 3\n',
    'bare.cob': boxFile({ texture: 'oak.png' }),
    'bare copy.cob': boxFile({ texture: 'oak.png' }),
    'smudged.cob': boxFile({ texture: 'smudge.png' }),
    'smudge.png': 'no picture',
    'torn.cob': boxFile({ texture: 'elm.png' }),
    'light/elm.png': pngFile(plain(RED)),
    'dark/elm.png': pngFile(plain(BLUE)),
    'scene.blend': blendFile('BLENDER-v279', plain(RED)),
  };
  for (const [name, bytes] of Object.entries(files)) app.write(name, bytes);
  await app.start(app.models);
  await app.goTo('Problems');
  const { causes } = app;
  await expect(causes).toHaveCount(8);
  await expect(causes.last()).toBeInViewport({ ratio: 1 });
  await expect(app.tiles.first()).toBeInViewport({ ratio: 1 });
});
