import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { boxFile } from '../main/formats/truespace/box.fixture.ts';
import { expect, test } from './app.ts';
import { dropFiles } from './shells.ts';

test('lists, sorts and edits several models, gives way when narrow, and comes back as it was left', async ({
  app,
}) => {
  const paths = ['ant', 'bee', 'cat'].map((name, length) =>
    app.write(`zoo/${name}.cob`, boxFile({ name: 'x'.repeat(length + 1) })),
  );
  await app.start(app.models);
  await app.thumbnailsShown();
  await app.goTo('zoo');
  await app.button('Show as a list').click();
  await app.button('File size').click();
  await expect(app.tiles).toHaveText([/cat.cob\s*trueSpace\s*12/, /bee/, /ant/]);

  await app.inspect('ant.cob');
  await app.addTag('small');
  await app.field('Author').fill('Ann');
  await app.tile('bee.cob').click({ modifiers: ['ControlOrMeta'] });
  await expect(app.field('Author')).toHaveAttribute('placeholder', 'Mixed. Set for 2 models');
  await app.button('1 of 2').click();
  await expect(app.page.getByRole('navigation')).toContainText(/small\s*2/);

  await app.shell.chooseFromMenu(
    () => app.tile('ant.cob').click({ button: 'right' }),
    'Copy the path',
  );
  await expect.poll(() => app.shell.clipboard()).toBe(`${paths[0]}\n${paths[1]}`);
  const zoo = app.page.getByRole('button', { name: 'zoo 3' });
  await app.shell.chooseFromMenu(() => zoo.click({ button: 'right' }), 'Copy the path');
  await expect.poll(() => app.shell.clipboard()).toBe(join(app.models, 'zoo'));

  await app.search('-cat');
  await expect(app.tally).toHaveText('2 models, 2 selected');
  // All at once: on the way, "t" is a search of its own, which would narrow the selection.
  await app.page.keyboard.insertText(' tag:');
  await app.page.getByRole('option', { name: 'tag:small 2' }).click();
  await expect(app.tally).toHaveText('2 models, 2 selected');
  await app.search('-cat');
  await app.page.getByRole('separator', { name: 'Sidebar width' }).press('ArrowRight');
  await expect(app.page.getByRole('navigation')).toHaveCSS('width', '232px');
  // Each `serve` of a test has another port, and so other storage.
  await (app.shell.electron ? app.start() : app.page.reload());
  await expect(app.tally).toHaveText('2 models, 2 selected');
  await expect(app.tiles).toHaveText([/bee.cob\s*trueSpace/, /ant/]);
  await expect(app.page.getByRole('searchbox')).toHaveValue('-cat');
  await expect(app.page.getByRole('button', { name: 'zoo 3' })).toHaveAttribute(
    'aria-current',
    'true',
  );
  await expect(app.inspector.getByRole('heading', { name: 'ant.cob' })).toBeVisible();
  await expect(app.page.getByRole('navigation')).toHaveCSS('width', '232px');

  // The smallest window, at 200%.
  await app.shell.resize(900, 600);
  await app.shell.zoom(2);
  await expect(app.page.getByRole('navigation')).toBeHidden();
  for (const it of [app.tile('ant.cob'), app.page.getByRole('searchbox'), app.button('Export 2…')])
    await expect(it).toBeInViewport({ ratio: 0.99 });
  await app.button('Export 2…').click();
  await expect(app.button('Choose…')).toBeInViewport({ ratio: 0.99 });
  await app.button('Cancel').click();
  await app.command('Show or hide the inspector');
  await expect(app.inspector).toBeInViewport({ ratio: 0.99 });
  await app.command('Show or hide the sidebar');
  await expect(app.page.getByRole('navigation')).toBeInViewport({ ratio: 0.99 });
  await app.shell.zoom(1);

  const files = {
    'sail.obj': 'mtllib sail.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl canvas\nf 1 2 3\n',
    'sail.mtl': 'newmtl canvas\nmap_Kd linen.png\n',
    'torn.q3o': 'no model',
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(app.scratch, name), text);
  await dropFiles(
    app.page,
    Object.keys(files).map((name) => join(app.scratch, name)),
  );
  const dialog = app.page.getByRole('dialog');
  await expect(dialog).toContainText(/1 triangle.*1 texture missing.*1 of 2/s);
  await expect(dialog.getByRole('button', { name: 'Frame the model' })).toBeVisible();
  await app.button('Next model').click();
  await expect(dialog).toContainText('quick3D');
  await app.button('Done').click();
  await expect(app.page.getByRole('button', { name: 'All models 3' })).toBeVisible();
});
