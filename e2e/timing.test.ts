// What a quick person meets on a slow machine. Each test brings about the unlucky order itself.
import { join } from 'node:path';
import { boxFile } from '../main/formats/truespace/box.fixture.ts';
import { expect, test } from './app.ts';
import { holdAnswer } from './holds.ts';
import { dropFiles } from './shells.ts';

test('takes a drop while what is under the pointer is being replaced', async ({ app }) => {
  await app.start();
  await app.page.evaluate(() => {
    const cover = () => {
      const element = document.body.appendChild(document.createElement('div'));
      Object.assign(element.style, { position: 'fixed', inset: 0, zIndex: 9 });
      element.ondragenter = () => {
        element.remove();
        cover();
      };
    };
    cover();
  });
  await dropFiles(app.page, [app.write('crate.cob', boxFile())]);
  await expect(app.page.getByRole('dialog', { name: 'crate.cob' })).toContainText('12 triangles');
});

test('takes a shortcut straight after a dialog has closed', async ({ app }) => {
  await app.start();
  await app.page.keyboard.press('ControlOrMeta+,');
  await app.page.getByRole('dialog').evaluate(async (dialog: HTMLDialogElement) => {
    // As Escape does, and with no frame before the next key.
    dialog.close();
    for (let turn = 0; turn < 10; turn++) await Promise.resolve();
    dispatchEvent(new KeyboardEvent('keydown', { key: 'k', code: 'KeyK', ctrlKey: true }));
  });
  await expect(app.page.getByRole('combobox', { name: 'Command' })).toBeFocused();
});

test('lets no late answer undo what the person has done since', async ({ app }) => {
  for (const name of ['ant', 'bee']) app.write(`${name}.cob`, boxFile());
  await app.start();
  const { page } = app;

  await test.step('a search, typed while a folder is being added', async () => {
    const added = await holdAnswer(page, '/api/roots');
    await app.shell.pickFolder(app.models, () => app.button('Add a folder').click());
    await app.search('bee');
    await added.release();
    await expect(page.getByRole('searchbox')).toHaveValue('bee');
    await app.indexed(2);
  });

  await test.step('a collection, renamed while the sidebar is being refreshed', async () => {
    await app.inspect('bee.cob');
    await app.button('New collection').click();
    await app.field('Name').fill('Pets');
    await page.keyboard.press('Enter');
    await app.goTo('Pets');
    const overview = await holdAnswer(page, '/api/overview');
    await app.addTag('striped');
    await overview.given();
    await app.useRowButton('Rename or delete Pets');
    await app.field('Name').fill('Insects');
    await app.button('Save').click();
    await expect(page.getByRole('dialog')).toHaveCount(0);
    await overview.release();
    await expect(app.button('Insects 1')).toHaveAttribute('aria-current', 'true');
  });

  await test.step('the focus, while the results are refreshed behind the palette', async () => {
    await app.search('');
    await app.results.focus();
    await app.command('Go to Problems');
    await expect(page.getByText('No problems')).toBeVisible();
    await page.keyboard.press('ControlOrMeta+k');
    app.write('cat.cob', boxFile());
    await expect(page.locator('nav')).toContainText(/Duplicates\s*3/);
    await page.keyboard.press('Escape');
    await app.command('Go to All models');
    await expect(app.results).toBeFocused();
  });

  if (app.shell.electron) return;
  await test.step("a folder, chosen before the picker's first has been listed", async () => {
    const first = await holdAnswer(page, '/api/folders');
    await app.shell.pickFolder(join(app.scratch, 'nowhere'), () =>
      app.button('Add a folder').click(),
    );
    await expect(page.getByRole('alert')).toContainText('nowhere');
    await first.release();
    await expect(page.getByRole('alert')).toContainText('nowhere');
  });
});

test('keeps the focus in a field that was clicked before its model arrived', async ({ app }) => {
  for (const name of ['ant', 'bee']) app.write(`${name}.cob`, boxFile({ name }));
  await app.start(app.models);
  await app.inspect('ant.cob');
  const details = await holdAnswer(
    app.page,
    `/api/assets/${await app.tile('bee.cob').getAttribute('data-id')}`,
  );
  await app.tile('bee.cob').click();
  await details.given();
  await app.field('Notes').click();
  await details.release();
  await expect(app.field('Notes')).toBeEditable();
  await app.page.keyboard.type('Stings');
  await expect(app.field('Notes')).toHaveValue('Stings');
});
