import { renameSync, rmSync } from 'node:fs';
import { boxFile } from '../main/formats/truespace/box.fixture.ts';
import { expect, test } from './app.ts';

test('opens the samples from the first screen', async ({ app }) => {
  await app.start();
  await app.button('Try the samples').click();
  await expect(app.tally).toHaveText('17 models');
  await app.thumbnailsShown();
  await app.indexed(17);
  await expect(app.page.getByRole('progressbar')).toBeHidden();

  await app.goTo('Kitchen');
  await expect(app.tiles).toHaveText([/doughnut/, /orange juice/, /teapot/]);
  await app.goTo('Problems');
  await expect(app.page.getByText('No problems')).toBeVisible();
});

test('keeps the chosen tile in view when the filters open, unless it was left', async ({ app }) => {
  for (let number = 1; number <= 60; number++) app.write(`crate ${number}.cob`, boxFile());
  await app.start(app.models);
  await app.indexed(60);
  await app.tile('crate 1.cob').click();
  await app.press('End');
  const filters = app.page.getByRole('group', { name: 'Filters' });
  await app.button('Filters').click();
  await expect(filters).toBeVisible();
  await expect(app.tile('crate 60.cob')).toBeInViewport({ ratio: 0.99 });

  await app.button('Filters').click();
  await app.results.evaluate((list) => list.scrollTo(0, 0));
  await app.button('Filters').click();
  await expect(filters).toBeVisible();
  await app.thumbnailsShown();
  await expect(app.tile('crate 1.cob')).toBeInViewport({ ratio: 0.99 });
});

test('drags no tile that slides under a divider which is pulled fast', async ({ app }) => {
  for (let number = 1; number <= 30; number++) app.write(`crate ${number}.cob`, boxFile());
  await app.start(app.models);
  await app.indexed(30);
  await app.inspect('crate 1.cob');
  await app.page.evaluate(() => {
    globalThis.drags = 0;
    const count = (event) => {
      globalThis.drags++;
      event.preventDefault();
      event.stopPropagation();
    };
    addEventListener('dragstart', count, true);
  });
  const divider = app.page.getByRole('separator', { name: 'Sidebar width' });
  const { x } = await divider.boundingBox();
  const y = (await app.tile('crate 1.cob').boundingBox()).y + 60;
  await app.page.mouse.move(x, y);
  await app.page.mouse.down();
  for (const by of [45, 50]) await app.page.mouse.move(x - by, y);
  await app.page.mouse.up();
  expect((await divider.boundingBox()).x).toBeLessThan(x - 30);
  expect(await app.page.evaluate(() => globalThis.drags)).toBe(0);
});

test('draws only the tiles in view, and selects those beyond it too', async ({ app }) => {
  for (let number = 1; number <= 150; number++) app.write(`crate ${number}.cob`, boxFile());
  await app.start(app.models);
  await expect(app.tally).toHaveText('150 models');
  await app.tile('crate 2.cob').click();
  expect(await app.tiles.count()).toBeLessThan(60);

  await app.page.keyboard.press('Shift+End');
  await expect(app.tally).toHaveText('150 models, 149 selected');
  await expect(app.tile('crate 150.cob')).toBeInViewport();
  await expect(app.tile('crate 2.cob')).toHaveCount(0);

  await app.tile('crate 149.cob').click({ modifiers: ['ControlOrMeta'] });
  await expect(app.tally).toHaveText('150 models, 148 selected');
  await app.page.keyboard.press('ControlOrMeta+a');
  await expect(app.tally).toHaveText('150 models, 150 selected');

  await app.results.evaluate((list) => list.scrollTo(0, 0));
  await expect(app.tile('crate 2.cob')).toBeInViewport();
  await expect(app.tile('crate 12.cob')).toBeInViewport();

  await app.search('"crate 14"');
  await expect(app.tally).toHaveText('11 models, 11 selected');
});

test('steps through the results with the arrows, enlarged or not', async ({ app }) => {
  for (const name of ['ant', 'bee', 'cat']) app.write(`${name}.cob`, boxFile());
  await app.start(app.models);
  await app.preview('ant.cob');
  await app.page.keyboard.press('Space');
  await expect.poll(async () => (await app.canvas.boundingBox()).width).toBeGreaterThan(1200);
  await app.page.keyboard.press('ArrowRight');
  await expect(app.page.getByRole('region', { name: 'Preview' })).toContainText('bee.cob');
  await app.page.keyboard.press('Escape');
  await expect.poll(async () => (await app.canvas.boundingBox()).width).toBeLessThan(500);
  await expect(app.tile('bee.cob')).toHaveAttribute('aria-selected', 'true');
});

test('goes from the search box to the first match, and on browsing after an orbit', async ({
  app,
}) => {
  for (const name of ['ant', 'bee', 'beetle']) app.write(`${name}.cob`, boxFile());
  await app.start(app.models);
  await expect(app.tiles).toHaveCount(3);
  await app.page.getByRole('searchbox').pressSequentially('bee\n');
  await expect(app.tile('bee.cob')).toHaveAttribute('aria-selected', 'true');
  await expect(app.page.getByRole('listbox')).toBeFocused();

  await expect(app.button('Frame the model')).toBeVisible();
  await app.canvas.dragTo(app.canvas, { targetPosition: { x: 40, y: 100 } });
  await app.page.keyboard.press('ArrowRight');
  await expect(app.tile('beetle.cob')).toHaveAttribute('aria-selected', 'true');
});

test('tags the selection, and keeps the tags when the folder is removed and added again', async ({
  app,
}) => {
  for (const name of ['ant', 'bee', 'cat']) app.write(`${name}.cob`, boxFile());
  await app.start(app.models);
  await app.tile('ant.cob').click();
  await app.tile('cat.cob').click({ modifiers: ['ControlOrMeta'] });
  await app.page.getByPlaceholder('Add a tag to 2 models').fill('old "friends"');
  await app.page.keyboard.press('Enter');
  await app.goTo('old "friends"');
  await expect(app.tiles).toHaveText([/ant/, /cat/]);

  await app.useRowButton('Settings of models');
  await app.button('Remove from the library…').click();
  await app.button('Remove').click();
  await app.shell.pickFolder(app.models, () => app.button('Add a folder').click());
  await app.search('friends');
  await expect(app.tiles).toHaveText([/ant/, /cat/]);
});

test('follows files that are renamed and deleted, and a folder that goes and returns', async ({
  app,
}) => {
  const [ant, bee] = ['ant', 'bee'].map((name) => app.write(`${name}.cob`, boxFile()));
  await app.start(app.models);
  await app.thumbnailsShown();
  renameSync(ant, ant.replace('ant.cob', 'elk.cob'));
  rmSync(bee);
  await expect(app.tiles).toHaveText([/elk.cob\s*12 triangles/]);

  renameSync(app.models, `${app.models} away`);
  await expect(app.page.getByRole('navigation')).toContainText("Offline. Can't read models");
  await expect(app.tiles).toHaveText([/elk.cob\s*Offline/]);
  renameSync(`${app.models} away`, app.models);
  await expect(app.tiles).toHaveText([/elk.cob\s*12 triangles/]);
});
