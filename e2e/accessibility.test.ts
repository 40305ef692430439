// Views that take work to reach are checked by the tests that reach them.
import { join } from 'node:path';
import { boxFile } from '../main/formats/truespace/box.fixture.ts';
import { expect, test } from './app.ts';
import { expectAccessible } from './axe.ts';
import { dropFiles } from './shells.ts';

test('has no serious violation in any view, in either theme', async ({ app }) => {
  test.slow();
  await app.start();
  const { page } = app;
  const dialog = page.getByRole('dialog').last();
  const check = (view: string) => expectAccessible(page, view);
  const checkDialog = async (view: string, text: string) => {
    await expect(dialog).toContainText(text);
    await check(view);
    const open = await page.getByRole('dialog').count();
    await page.keyboard.press('Escape');
    await expect(page.getByRole('dialog')).toHaveCount(open - 1);
  };

  await app.button('Try the samples').waitFor();
  await check('first start');
  await app.button('Try the samples').click();
  await app.thumbnailsShown();
  app.write('cut.cob', boxFile().subarray(0, 200));
  const bare = app.write('bare.cob', boxFile({ texture: 'oak.png' }));
  await dropFiles(page, [bare]);
  await checkDialog('dropped model', '1 texture missing');
  app.write('twin.cob', boxFile({ texture: 'oak.png' }));
  await app.shell.pickFolder(app.models, async () => {
    await app.button('Add a folder').click();
    if (!app.shell.electron) await check('folder picker');
  });
  await expect(app.tally).toHaveText('20 models');

  await app.button('Filters').click();
  await app.preview('clockwork.cob');
  await app.addTag('brass');
  await check('grid, filters and details');
  await app.button('Filters').click();
  await app.button('Show as a list').click();
  await app.openTab('Scene');
  await page.getByRole('treeitem').first().click();
  await page.getByRole('searchbox').fill('format:');
  await page.getByRole('listbox', { name: 'Completions' }).waitFor();
  await check('completions');
  await app.search('');
  await app.inspect('clockwork.cob');
  await page.getByRole('treeitem').first().click();
  await check('list and scene');
  await app.openTab('Chunks');
  await page.getByRole('treeitem').filter({ hasText: 'PolH' }).first().click();
  await expect(page.getByRole('region', { name: 'Chunk' })).toContainText('vertices');
  await check('chunks');
  await app.button('Bytes').click();
  await page.locator('.pair').first().waitFor();
  await app.button('View').click();
  await check("bytes and the preview's menu");
  await page.keyboard.press('Escape');
  await app.button('Enlarge (Space)').click();
  await app.button('Play the animation').click();
  await page.getByRole('slider', { name: 'Time' }).fill('1');
  await check('enlarged preview and timeline');
  await app.button('Shrink (Space)').click();

  await app.goTo('Images');
  await app.tiles.first().click();
  await app.openTab('Images');
  await check('images');
  await app.tiles.first().dblclick();
  await checkDialog('one image', 'Save as PNG');

  await app.goTo('Problems');
  await expect(app.causes).toHaveText([/Damaged/, /Missing textures/, /Identical/]);
  await app.inspect('bare.cob');
  await app.openTab('Textures');
  await check('problems and textures');

  await app.goTo('Duplicates');
  await app.tile('twin.cob').click({ modifiers: ['ControlOrMeta'] });
  await app.openTab('Details');
  if (!app.shell.electron) {
    await app.tile('twin.cob').click({ button: 'right' });
    await page.getByRole('menu').waitFor();
  }
  await check('duplicates and their menu');
  if (!app.shell.electron) await page.keyboard.press('Escape');
  await app.command('Compare the two selected models');
  await checkDialog('compare', 'identical');

  await app.command('Export…');
  await page.getByLabel('Destination').fill(join(app.scratch, 'out'));
  await expect(dialog).toContainText('twin.glb');
  await check('export');
  await app.button('Export').click();
  await checkDialog('export report', 'Save as CSV');

  await app.button('Commands').click();
  await checkDialog('palette', 'Add a folder');
  await app.button('Settings').click();
  await check('settings');
  await app.button('Change…').click();
  await checkDialog('texture folders', 'Search folders');
  await app.button('Done').click();
  await app.useRowButton('Settings of models');
  await checkDialog("a folder's settings", 'Ignore');
  await app.button('Save this search').click();
  await checkDialog('a saved search', 'Query');
});

test('reads out as one word a long name that it draws in two parts', async ({ app }) => {
  app.write('weathervane_final.cob', boxFile());
  await app.start(app.models);
  await app.button('Show as a list').click();
  await expect(app.tiles).toHaveAccessibleName(/^weathervane_final\.cob /);
});
