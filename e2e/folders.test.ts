import {
  copyFileSync,
  mkdirSync,
  renameSync,
  rmSync,
  statSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { zipFile } from '../main/files/zip.fixture.ts';
import { boxFile } from '../main/formats/truespace/box.fixture.ts';
import { expect, test, type App } from './app.ts';
import { expectAccessible } from './axe.ts';

function openSettings(app: App) {
  return app.useRowButton('Settings of models');
}

test('ignores what matches the patterns of a folder', async ({ app }) => {
  for (const name of ['ant', 'ant_old', 'backups/bee']) app.write(`${name}.cob`, boxFile());
  await app.start(app.models);
  await expect(app.tally).toHaveText('3 models');
  await openSettings(app);
  await app.field('Ignore patterns').fill('backups/\n*_old.cob');
  await app.button('Done').click();
  await expect(app.tiles).toHaveText([/ant.cob/]);

  await openSettings(app);
  await expect(app.field('Ignore patterns')).toHaveValue('backups/\n*_old.cob');
  await app.field('Ignore patterns').fill('backups/');
  await app.page.keyboard.press('Escape');
  await expect(app.tally).toHaveText('2 models');
});

test('says that a folder is paused, and catches up on resuming', async ({ app }) => {
  app.write('ant.cob', boxFile());
  await app.start(app.models);
  await app.thumbnailsShown();
  await openSettings(app);
  await app.button('Pause').click();
  await expect(app.button('Rescan')).toBeDisabled();
  await app.button('Done').click();
  await expect(app.page.getByRole('navigation')).toContainText('Paused.');
  await expect(app.page.getByText('Indexing is paused')).toBeVisible();

  app.write('bee.cob', boxFile());
  await app.button('Resume indexing').click();
  await expect(app.tiles).toHaveText([/ant/, /bee/]);
  await expect(app.page.getByRole('navigation')).not.toContainText('Paused.');
});

test('pauses indexing from the status bar, and finishes it on resuming', async ({ app }) => {
  for (let i = 0; i < 300; i++) app.write(`crate ${i}.cob`, boxFile({ size: [1, 2, i + 1] }));
  await app.start();
  const paused = await app.watchFor(/Indexing \d/, 'Pause indexing');
  await app.shell.pickFolder(app.models, () => app.button('Add a folder').click());
  await paused();
  await expect(app.page.getByText('Indexing is paused')).toBeVisible();
  await app.button('Resume indexing').click();
  await app.search('triangles:12');
  await expect(app.tally).toHaveText('300 models', { timeout: 90_000 });
});

test('previews a model in an archive', async ({ app }) => {
  app.write('pack.zip', zipFile({ 'props/crate.cob': boxFile() }));
  await app.start(app.models);
  await app.goTo('pack.zip');
  await expect(app.button('Export all of pack.zip')).toBeAttached();
  await app.thumbnailsShown();
  await app.preview('crate.cob');
  await expect(app.inspector).toContainText('pack.zip');
});

test('follows a folder to where the person says it has moved', async ({ app }) => {
  app.write('ant.cob', boxFile());
  await app.start(app.models);
  await app.inspect('ant.cob');
  await app.addTag('small');
  const moved = join(app.scratch, 'moved');
  renameSync(app.models, moved);
  await app.button(/^Offline\./).click();
  await app.shell.pickFolder(moved, () => app.button('This folder has moved…').click());
  await expect(app.button('moved 1')).toBeVisible();
  await app.goTo('small');
  await expect(app.tiles).toHaveText([/ant.cob\s*12 triangles/]);
});

test('keeps the models of a folder that is suddenly empty, until told otherwise', async ({
  app,
}) => {
  for (const name of ['ant', 'bee']) app.write(`${name}.cob`, boxFile());
  await app.start(app.models);
  await expect(app.tally).toHaveText('2 models');
  await app.stop();
  rmSync(app.models, { recursive: true });
  mkdirSync(app.models);
  await app.start();
  await expect(app.tiles).toHaveText([/Offline/, /Offline/]);
  await app.button(/^Offline\./).click();
  await app.button('Its models are gone').click();
  await expect(app.tally).toHaveText('0 models');
});

test('asks which copy a lost file became, and gives that one its tags', async ({ app }) => {
  const ant = app.write('ant.cob', boxFile());
  await app.start(app.models);
  await app.preview('ant.cob');
  await app.addTag('small');
  await app.stop();
  for (const name of ['left.cob', 'right.cob']) copyFileSync(ant, join(app.models, name));
  rmSync(ant);

  await app.start();
  await app.button('Moved files? 1').click();
  const dialog = app.page.getByRole('dialog');
  await expect(dialog).toContainText('ant.cob is gone. Is one of these the same file?');
  await expect(app.button(/^Accept/)).toBeHidden();
  await expectAccessible(app.page, 'moved files');
  await app.button(`This one: ${join(app.models, 'right.cob')}`).click();
  await expect(dialog).toContainText('No questions are left');
  await expect(app.button(/^Moved files/)).toBeHidden();
  await app.button('Done').click();
  await app.goTo('small');
  await expect(app.tiles).toHaveText([/right/]);
});

test('accepts at once the questions that have one exact match', async ({ app }) => {
  const originals = ['ant', 'bee'].map((name) => {
    app.write(`spare/spare ${name}.cob`, boxFile({ name }));
    return app.write(`${name}.cob`, boxFile({ name }));
  });
  await app.start(app.models);
  await expect(app.tally).toHaveText('4 models');
  await app.thumbnailsShown();
  await app.tile('ant.cob').click();
  await app.tile('bee.cob').click({ modifiers: ['Shift'] });
  await app.addTag('small');
  for (const path of originals) rmSync(path);

  await app.button('Moved files? 2').click();
  await app.button('Accept 2 exact matches').click();
  await expect(app.button(/^Moved files/)).toBeHidden();
  await app.button('Done').click();
  await app.goTo('small');
  await expect(app.tiles).toHaveText([/spare ant/, /spare bee/]);
});

test('leaves a file in the cloud until the person asks for it', async ({ app }) => {
  // A file that is one hole has a size and no blocks, as a placeholder does.
  const [ant, bee] = ['ant', 'bee'].map((name) => app.write(`${name}.cob`, ''));
  for (const path of [ant, bee]) truncateSync(path, 50_000);
  test.skip(statSync(ant).blocks > 0, 'This file system has no sparse files.');
  await app.start(app.models);
  const requests: string[] = [];
  app.page.on('request', (request) => requests.push(request.url()));
  await expect(app.tiles).toHaveText([/In the cloud/, /In the cloud/]);
  await app.inspect('ant.cob');
  await expect(app.inspector).toContainText('This file is only in the cloud.');
  const readings = () => requests.filter((url) => /\/(preview|reread)\b/.test(url));
  expect(readings()).toEqual([]);

  await app.button('Download 49 KB').click();
  await expect(app.tile('ant.cob').getByText('In the cloud')).toBeHidden();
  await expect.poll(readings).not.toEqual([]);
  await openSettings(app);
  await app.button('Download all').click();
  await expect(app.tile('bee.cob').getByText('In the cloud')).toBeHidden();
});

test('reads a failed file again when asked', async ({ app }) => {
  app.write('cut short.cob', boxFile().subarray(0, 200));
  await app.start(app.models);
  await app.inspect('cut short.cob');
  const response = app.page.waitForResponse(/reread/);
  await app.button('Read again').click();
  expect((await response).ok()).toBe(true);
  await expect(app.inspector.getByRole('alert')).toContainText('at byte 32');
});

test('tells of a repaired library until that is dismissed', async ({ app }) => {
  app.write('ant.cob', boxFile());
  await app.start(app.models);
  await app.thumbnailsShown();
  await app.stop();
  writeFileSync(join(app.library, 'library.db'), 'This is no database. '.repeat(500));

  await app.start();
  await expect(app.page.getByRole('alert')).toContainText(app.library);
  await expectAccessible(app.page, 'a repaired library');
  await app.button('Dismiss').click();
  await expect(app.page.getByRole('alert')).toBeHidden();
});
