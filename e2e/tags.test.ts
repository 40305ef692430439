import { boxFile } from '../main/formats/truespace/box.fixture.ts';
import { expect, test, type App } from './app.ts';
import { expectAccessible } from './axe.ts';

/** The ant is a "bug", and the bee an "Insect". */
async function startTagged(app: App) {
  for (const [index, name] of ['ant', 'bee', 'cat'].entries())
    app.write(`${name}.cob`, boxFile({ size: [1, 2, 3 + index] }));
  await app.start(app.models);
  await app.thumbnailsShown();
  for (const [name, tag] of [
    ['ant.cob', 'bug'],
    ['bee.cob', 'Insect'],
  ]) {
    await app.inspect(name);
    await app.page.getByLabel('Add a tag').fill(tag);
    await app.page.keyboard.press('Enter');
    await expect(row(app, tag)).toBeVisible();
  }
}

function row(app: App, name: string) {
  return app.page.getByRole('navigation').getByRole('button', { name: new RegExp(`^${name} \\d`) });
}

test('renames, merges and deletes the tag that is shown', async ({ app }) => {
  await startTagged(app);
  const shown = app.page.getByRole('navigation').locator('[aria-current=true]');
  await app.goTo('bug');
  await app.useRowButton('Rename or delete the tag bug');
  await app.field('Name').fill('Crawler');
  await app.page.keyboard.press('Enter');
  await expect(shown).toContainText('Crawler');
  await expect(app.tiles).toHaveText([/ant/]);
  await app.button(/^Undo: Rename the tag/).click();
  await expect(shown).toContainText('bug');

  await app.useRowButton('Rename or delete the tag bug');
  await app.field('Name').fill('insect');
  await expect(app.page.getByRole('dialog')).toContainText('“Insect” is on 1 model already');
  await expectAccessible(app.page);
  await app.button('Merge').click();
  await expect(shown).toContainText('Insect');
  await expect(app.tiles).toHaveText([/ant/, /bee/]);

  await app.shell.chooseFromMenu(() => shown.click({ button: 'right' }), 'Delete');
  await expect(app.tally).toHaveText('3 models');
  await expect(row(app, 'Insect')).toHaveCount(0);
});
