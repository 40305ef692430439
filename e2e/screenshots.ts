// Retakes the pictures in docs/, from the samples: `npm run screenshots`.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodeImage } from '../main/images/codecs.ts';
import { nativeEncoder } from '../main/images/native.ts';
import { expect, test } from './app.ts';
import { PROJECT } from './shells.ts';

test('screenshots', async ({ app }) => {
  const save = async (name: string) => {
    await app.page.mouse.move(100, 700);
    const { pixels } = decodeImage(await app.page.screenshot());
    writeFileSync(
      join(PROJECT, 'docs', 'images', `${name}.webp`),
      nativeEncoder(pixels).webpSync(90),
    );
  };
  await app.start();
  await app.shell.resize(1440, 880);
  await app.button('Try the samples').click();
  await expect(app.tally).toHaveText('17 models');
  await app.thumbnailsShown();
  await app.preview('lighthouse.cob');
  await app.openTab('Scene');
  await save('window');

  await app.page.keyboard.press('ControlOrMeta+k');
  await expect(app.page.getByRole('combobox', { name: 'Command' })).toBeFocused();
  await save('commands');
  await app.page.keyboard.press('Escape');

  await app.command('Show as a list');
  await app.button('Filters').click();
  await app.preview('teapot.cob');
  await app.addTag('china');
  await app.button('4 stars').click();
  await expect(app.button('4 stars')).toHaveAttribute('aria-pressed', 'true');
  await app.button('4+ stars 1').waitFor();
  await app.thumbnailsShown();
  await save('list');

  await app.button('Filters').click();
  await app.button('Show as a grid').click();
  await app.thumbnailsShown();
  await app.page.emulateMedia({ colorScheme: 'dark' });
  await app.preview('clockwork.cob');
  await app.openTab('Chunks');
  await app.page.getByRole('treeitem').filter({ hasText: 'PolH' }).first().click();
  await expect(app.page.getByRole('region', { name: 'Chunk' })).toContainText('vertices');
  await save('chunks');
});
