import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Locator } from '@playwright/test';
import { expect, test } from './app.ts';

test('walks through the whole app by keyboard alone', async ({ app }) => {
  await app.start();
  const { page, inspector, tiles } = app;
  const { keyboard } = page;
  const activate = (target: Locator) => app.tabTo(target).then(() => app.press('Enter'));
  const dialog = page.getByRole('dialog');
  const search = page.getByRole('searchbox');
  const current = tiles.and(page.locator('[aria-selected=true]'));

  await activate(app.button('Try the samples'));
  await expect(app.tally).toHaveText('17 models');
  await app.thumbnailsShown();

  await test.step('search, with completion', async () => {
    const offered = page.getByRole('listbox', { name: 'Completions' }).getByRole('option');
    await app.press('ControlOrMeta+f');
    await keyboard.type('ha');
    await expect(offered).toHaveText([/^has:/]);
    await app.press('Tab');
    await expect(offered).toHaveCount(4);
    await app.press('ArrowDown', 'Enter');
    await expect(search).toHaveValue('has:animation ');
    await keyboard.type('format:co');
    await expect(offered.first()).toHaveText(/format:cob\s*trueSpace · \d+/);
    await app.press('Escape');
    await expect(offered).toHaveCount(0);
    await keyboard.type('b clockwork\n');
    await expect(current).toHaveText([/clockwork.cob/]);
    await expect(app.results).toBeFocused();
  });

  await test.step('the preview and the tabs', async () => {
    await expect(app.button('Frame the model')).toBeVisible();
    await app.press('Space');
    await expect(app.button('Shrink (Space)')).toBeVisible();
    await app.press('Escape', 'F6');
    await expect(inspector.getByRole('tab', { name: 'Details' })).toBeFocused();
    await app.press('End');
    await app.tabTo(inspector.getByRole('tree'));
    await app.press('ArrowDown');
    await expect(page.getByRole('region', { name: 'Chunk' })).toBeVisible();
    await app.press('F6');
    await expect(page.getByRole('button', { name: /^All models/ })).toBeFocused();
  });

  await test.step('the sidebar, images and problems', async () => {
    await app.press('ControlOrMeta+f', 'Backspace', 'F6', 'F6', 'ArrowDown', 'Enter');
    await expect(app.tally).toHaveText(/^[1-9]\d* images?/);
    await app.press('F6', 'Home');
    await expect(current.locator('img')).toBeVisible();
    await app.press('Enter');
    await expect(dialog.getByRole('img').first()).toBeVisible();
    await app.press('Escape');
    await app.command('Go to Problems');
    await expect(page.getByText('No problems')).toBeVisible();
    await app.command('Go to All models');
    await expect(app.tally).toContainText('17 models');
    await expect(app.results).toBeFocused();
  });

  await test.step('the list, labels and the context menu', async () => {
    await app.press('ControlOrMeta+2');
    const columns = page.getByRole('group', { name: 'Columns' });
    await app.press('ControlOrMeta+f');
    await activate(columns.getByRole('button', { name: 'Name' }));
    await expect(tiles.first()).toContainText(/^\s*[t-z]/);
    await app.tabTo(app.results);
    await app.press('Home', '4', 'ControlOrMeta+l');
    await expect(page.getByLabel('Add a tag')).toBeFocused();
    await keyboard.type('keeper\n');
    await expect(app.button('Remove the tag keeper')).toBeVisible();
    await app.press('F6', 'F6', 'Shift+ArrowDown');
    await expect(inspector.getByRole('group', { name: 'Rating' })).toHaveText('Mixed');
    await expect(app.button('1 of 2')).toBeVisible();

    await app.shell.chooseFromMenu(
      () => app.press('ContextMenu'),
      'Add to a collection',
      'New collection…',
    );
    await expect(app.field('Name')).toBeFocused();
    await keyboard.type('Pair\n');
    await expect(page.getByRole('navigation')).toContainText(/Pair\s*2/);
    await expect(app.results).toBeFocused();
    await app.press('ControlOrMeta+z');
    await expect(page.getByRole('navigation')).not.toContainText('Pair');
  });

  await test.step('compare, export and settings', async () => {
    await app.command('Compare the two selected models');
    await expect(dialog).toContainText('Triangles');
    await app.press('Escape');
    await expect(dialog).toBeHidden();

    const out = join(app.scratch, 'out');
    await app.press('ControlOrMeta+e');
    await app.tabTo(page.getByLabel('Destination'));
    await keyboard.insertText(out);
    await activate(app.button('Export'));
    await expect(dialog).toContainText('2 done');
    expect(readdirSync(out, { recursive: true }).filter((it) => it.endsWith('.glb'))).toHaveLength(
      2,
    );
    await app.press('Escape');
    await expect(dialog).toBeHidden();

    await app.press('ControlOrMeta+,');
    await app.tabTo(page.getByRole('radio', { name: 'System' }));
    await app.press('ArrowRight', 'ArrowRight');
    await expect(page.locator('body')).toHaveCSS('background-color', 'rgb(27, 28, 31)');
    await activate(app.button('Copy diagnostics'));
    await expect.poll(() => app.shell.clipboard()).toMatch(/^Vitrine \d.*17 models/s);
    await app.press('Escape');
    await expect(app.results).toBeFocused();
  });
});
