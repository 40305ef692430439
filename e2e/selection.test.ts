import { renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { boxFile } from '../main/formats/truespace/box.fixture.ts';
import { expect, test, type App } from './app.ts';

const NAMES = ['ant', 'bee', 'cat', 'dog'];

async function startWithAnimals(app: App) {
  const paths = NAMES.map((name) => app.write(`zoo/${name}.cob`, boxFile({ name })));
  await app.start(app.models);
  await app.indexed(NAMES.length);
  await app.thumbnailsShown();
  return paths;
}

const selected = (app: App) => app.results.getByRole('option', { selected: true });

test('edits the rest of a selection, and not the model that was taken out of it', async ({
  app,
}) => {
  await startWithAnimals(app);
  await app.inspect('bee.cob');
  await app.press('ControlOrMeta+a');
  await app.tile('bee.cob').click({ modifiers: ['ControlOrMeta'] });
  await expect(app.inspector.getByRole('heading', { name: 'cat.cob' })).toBeVisible();
  await app.addTag('tame');
  await app.goTo('tame');
  await expect(app.tiles).toHaveText([/ant/, /cat/, /dog/]);
});

test('takes every tag that is typed, though the first ends the match', async ({ app }) => {
  await startWithAnimals(app);
  await app.search('-tag:done');
  await app.inspect('bee.cob');
  await app.press('ControlOrMeta+l');
  await expect(app.page.getByLabel('Add a tag')).toBeFocused();
  await app.page.keyboard.type('done, str');
  await expect(app.tile('bee.cob')).toBeHidden();
  await app.page.keyboard.type('iped\nsmall\n');
  await expect(app.button('Remove the tag small')).toBeVisible();

  await app.addTag('slip');
  await app.button('Remove the tag slip').click({ delay: 100 });
  await expect(app.button(/^Undo: Remove the tag "slip"/)).toBeEnabled();

  await app.results.focus();
  await expect(app.inspector).toContainText('Choose a model');
  await app.search('tag:done tag:striped tag:small');
  await expect(app.tiles).toHaveText([/bee/]);
});

test('exports the models that its button names, though they have left the result', async ({
  app,
}) => {
  await startWithAnimals(app);
  await app.search('-tag:done');
  const tagAway = async (name: string) => {
    await app.inspect(name);
    await app.addTag('done');
    await expect(app.tile(name)).toBeHidden();
  };
  const dialog = app.page.getByRole('dialog', { name: 'Export 1 model' });
  await tagAway('bee.cob');
  await app.button('Export 1…').click({ delay: 100 });
  await expect(dialog).toBeVisible();
  await app.press('Escape');
  await expect(app.button('Export all…')).toBeVisible();

  await tagAway('cat.cob');
  await app.press('ControlOrMeta+e');
  await expect(dialog).toBeVisible();
  await app.button('Save as a preset').click();
  await app.press('Escape');
  await expect(dialog.getByRole('combobox', { name: 'Preset' })).toBeFocused();
});

test('dismisses only the model that its button names', async ({ app }) => {
  for (const name of NAMES) app.write(`${name}.cob`, boxFile({ name, texture: 'lost.png' }));
  await app.start(app.models);
  await app.indexed(NAMES.length);
  await app.goTo('Problems');
  await app.search('-tag:done');
  await app.button(/^Missing textures/).click();
  await app.inspect('bee.cob');
  await app.addTag('done');
  await expect(app.tile('bee.cob')).toBeHidden();
  await app.button('Dismiss 1 selected').click({ delay: 100 });
  await expect(app.button(/^Undo: Dismiss.* 1 model/)).toBeEnabled();
  await expect(app.tiles).toHaveText([/ant/, /cat/, /dog/]);
});

test('keeps a note for those of several models that are away', async ({ app }) => {
  const [, bee] = await startWithAnimals(app);
  const away = join(app.scratch, 'bee.cob');
  await app.inspect('bee.cob');
  await app.tile('ant.cob').click({ modifiers: ['ControlOrMeta'] });
  await app.field('Notes').pressSequentially('Six legs');
  renameSync(bee, away);
  await expect(app.tile('bee.cob')).toBeHidden();
  await app.inspect('cat.cob');
  await expect(app.field('Unsaved text')).toHaveValue('Six legs');
  renameSync(away, bee);
  await expect(app.field('Unsaved text')).toHaveCount(0);
  await app.search('legs');
  await expect(app.tiles).toHaveText([/ant/, /bee/]);
});

test('goes on from the place of a model that an edit takes out of the result', async ({ app }) => {
  await startWithAnimals(app);
  await app.search('-rating:>=1');
  await app.inspect('cat.cob');
  await app.press('3');
  await expect(app.tile('cat.cob')).toBeHidden();
  await app.press('ArrowRight');
  await expect(selected(app)).toHaveText([/dog/]);
  await app.press('3');
  await expect(app.tile('dog.cob')).toBeHidden();
  await app.press('ArrowLeft');
  await expect(selected(app)).toHaveText([/bee/]);
});

test('keeps the selection and the typing through a save that first deletes', async ({ app }) => {
  const [ant] = await startWithAnimals(app);
  const saveAgain = async () => {
    rmSync(ant);
    await expect(app.tile('ant.cob')).toBeHidden();
    app.write('zoo/ant.cob', boxFile({ name: 'Queen' }));
    await expect(selected(app)).toHaveText([/ant/]);
  };
  await app.inspect('ant.cob');
  await saveAgain();
  await app.field('Notes').pressSequentially('Six');
  await saveAgain();
  await app.page.keyboard.type(' legs');
  await app.inspect('bee.cob');
  await app.inspect('ant.cob');
  await expect(app.field('Notes')).toHaveValue('Six legs');
});

test('stays in a folder that is renamed, and says when it is gone', async ({ app }) => {
  app.write('crate.cob', boxFile());
  const farm = join(app.models, 'farm');
  for (const name of NAMES) app.write(`zoo/${name}.cob`, boxFile({ name }));
  await app.start(app.models);
  await app.indexed(5);
  await app.goTo('zoo');
  await app.inspect('bee.cob');
  renameSync(join(app.models, 'zoo'), farm);
  await expect(app.page.getByRole('navigation').locator('[aria-current=true]')).toContainText(
    'farm',
  );
  await expect(app.tiles).toHaveCount(NAMES.length);
  await expect(selected(app)).toHaveText([/bee/]);

  rmSync(farm, { recursive: true });
  await expect(app.page.getByRole('main')).toContainText('No models are left in “farm”');
  await app.button('Show all models').click();
  await expect(app.tiles).toHaveText([/crate/]);
});
