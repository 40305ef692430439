import { readdirSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { boxFile } from '../main/formats/truespace/box.fixture.ts';
import { blendFile } from '../main/formats/unread/blend.fixture.ts';
import { plain, RED } from '../main/images/pictures.fixture.ts';
import { expect, test } from './app.ts';
import { isRed, shareOf } from './pixels.ts';

test('lists damaged files with their reason, and leaves COBOL out', async ({ app }) => {
  const whole = boxFile({ name: 'Hull' });
  app.write('whole.cob', whole);
  app.write('cut short.cob', whole.subarray(0, 200));
  app.write('no ending.cob', whole.subarray(0, -25));
  app.write('bare.cob', boxFile({ texture: 'C:\\ART\\OAK.BMP' }));
  app.write('payroll.cob', '       IDENTIFICATION DIVISION.\n       PROGRAM-ID. PAYROLL.\n');
  await app.start(app.models);
  await expect(app.tally).toHaveText('4 models');

  await app.goTo('Problems');
  await expect(app.tiles).toHaveText([
    /bare.cob\s*1 texture missing/,
    /cut short.cob\s*Can't be read/,
    /no ending.cob\s*Partly read/,
  ]);
  await expect(app.causes).toHaveCount(3);
  await app.tile('cut short.cob').click();
  await expect(app.inspector.getByRole('alert')).toContainText('PolH "Hull" at byte 32');
  await app.preview('no ending.cob');
  await expect(app.inspector).toContainText('1 of 1 mesh was recovered');
  await app.inspect('bare.cob');
  await expect(app.inspector).toContainText('1 texture is missing.');
  await app.button('Show which').click();
  await expect(app.inspector).toContainText('OAK.BMP');
});

test('tells a file past a limit from a damaged one', async ({ app }) => {
  truncateSync(app.write('vast.cob', boxFile()), 2 ** 30 + 1);
  await app.start(app.models);
  await expect(app.tiles).toHaveText([/vast.cob\s*Too large/]);
});

test('shows the stored picture of a file that it cannot draw', async ({ app }) => {
  app.write('scene.blend', blendFile('BLENDER-v279', plain(RED)));
  await app.start(app.models);
  await app.inspect('scene.blend');
  const preview = app.page.getByRole('region', { name: 'Preview' });
  await expect(preview).toContainText('This is the picture stored in the file.');
  await expect.poll(() => shareOf(preview.locator('img'), isRed)).toBeGreaterThan(0.05);
});

test('exports the rest around a broken file, and retries it once it is mended', async ({ app }) => {
  app.write('good.cob', boxFile());
  app.write('broken.cob', boxFile().subarray(0, 200));
  app.write('good.blend', blendFile('BLENDER-v279', plain(RED)));
  const out = join(app.scratch, 'out');
  await app.start(app.models);
  await app.indexed(3);
  await app.button('Filters').click();
  await expect(app.button('Readable 1')).toBeVisible();
  await app.page.getByRole('searchbox').press('ControlOrMeta+e');
  await expect(app.page.getByRole('dialog')).toContainText('2 names, 1 unsupported file left out');

  await app.page.getByLabel('Destination').fill(join(app.models, 'good.cob', 'below a file'));
  await app.button('Export').click();
  await expect(app.page.getByRole('alert')).toContainText('below a file');

  await app.page.getByLabel('Destination').fill(out);
  await app.button('Export').click();
  const report = app.page.getByRole('dialog', { name: 'Export finished' });
  await expect(report).toContainText('1 done, 1 skipped, 1 failed');
  await expect(app.page.getByText('1 failed', { exact: true })).toBeVisible();
  await expect(report.getByRole('listitem').first()).toContainText(/broken.cob.*byte 32/s);

  app.write('broken.cob', boxFile());
  await app.button('Retry failed').click();
  await expect(report).toContainText('broken.glb');
  expect(readdirSync(out).sort()).toEqual(['broken.glb', 'good.glb']);
});

test('names a folder that does not exist', async ({ app }) => {
  const missing = join(app.scratch, 'no such folder');
  await app.start();
  await app.shell.pickFolder(missing, () => app.button('Add a folder').click());
  await expect(app.page.getByRole('alert')).toContainText(`${missing}: it does not exist`);
});

test('shows markup in a name as text', async ({ app }) => {
  const name = '<img src=x onerror=alert(1)>';
  app.write('sly.cob', boxFile({ name, texture: `${name}.png` }));
  await app.start(app.models);
  await app.preview('sly.cob');
  for (const tab of ['Details', 'Scene', 'Textures', 'Chunks']) {
    await app.openTab(tab);
    await expect(app.page.getByRole('tabpanel')).toContainText(name);
    await expect(app.page.locator('img[src=x]')).toHaveCount(0);
  }
});
