// The whole of what Vitrine is for, in one walk: once on its own samples, and once on real files.
import { copyFileSync, cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeSamples } from '../main/samples/write-samples.ts';
import { expect, test, type App } from './app.ts';
import { corpusFolder } from './corpus.ts';
import { examineGlb } from './glb.ts';
import { difference, isRed, pixelsOf, whereIs, type ColorTest } from './pixels.ts';

interface Walk {
  models: number;
  /** A textured model, and a word that finds it among `matches` models. */
  hero: { name: string; word: string; matches: number; textures: string[] };
  /** A model with one picture inside it. */
  pictured: { name: string; width: number };
  /** A colour that only its texture has, and how far down the preview that should lie. */
  paint: { passes: ColorTest; leastShare: number; between: [number, number] };
  /** A file to copy in under a new name. */
  spare: string;
  /** A query, and the name and triangles of each of its matches' exports. */
  exports: { query: string; files: Record<string, number | undefined> };
}

async function walk(app: App, { models, hero, pictured, paint, spare, exports }: Walk) {
  await test.step('add a folder, and see its thumbnails fill in with progress', async () => {
    await app.start();
    const progressShown = await app.watchFor(/Indexing \d+ of \d+/);
    await app.shell.pickFolder(app.models, () => app.button('Add a folder').click());
    await progressShown();
    await app.indexed(models);
    await expect(app.tally).toHaveText(`${models} models`);
    await app.thumbnailsShown();
    await expect(app.page.getByRole('progressbar')).toBeHidden();
  });

  await test.step('search, and turn a textured model', async () => {
    await app.search(hero.word);
    await expect(app.tiles).toHaveCount(hero.matches);
    await app.preview(hero.name);
    const before = await pixelsOf(app.canvas);
    const painted = whereIs(before, paint.passes);
    expect(painted.share).toBeGreaterThan(paint.leastShare);
    expect(painted.y).toBeGreaterThan(paint.between[0]);
    expect(painted.y).toBeLessThan(paint.between[1]);

    await app.canvas.dragTo(app.canvas, {
      sourcePosition: { x: 100, y: 150 },
      targetPosition: { x: 190, y: 170 },
    });
    await expect
      .poll(async () => difference(before, await pixelsOf(app.canvas)))
      .toBeGreaterThan(0.02);
  });

  await test.step('see what its file holds', async () => {
    await expect(app.inspector).toContainText('trueSpace object');
    await app.openTab('Textures');
    const references = app.page.getByRole('list', { name: 'Texture references' });
    for (const texture of hero.textures)
      await expect(references).toContainText(join(app.models, texture));
    await app.openTab('Chunks');
    await app.page.getByRole('treeitem').filter({ hasText: 'Grou' }).first().click();
    await expect(app.page.getByRole('region', { name: 'Chunk' })).toContainText('transform');

    await app.search(pictured.name);
    await app.preview(pictured.name);
    await app.openTab('Images');
    const picture = app.page.getByRole('list', { name: 'Embedded images' }).locator('img');
    await expect(picture).toHaveJSProperty('naturalWidth', pictured.width);
  });

  await test.step('see a copied file appear by itself', async () => {
    await app.search('newcomer');
    await expect(app.page.getByText('Nothing matches')).toBeVisible();
    copyFileSync(join(app.models, spare), join(app.models, 'newcomer.q3o'));
    await expect(app.tile('newcomer.q3o')).toBeVisible();
    await app.thumbnailsShown();
  });

  const out = join(app.scratch, 'exported');
  const names = Object.keys(exports.files);
  await test.step('export several, and read the report', async () => {
    await app.search(exports.query);
    await expect(app.tiles).toHaveCount(names.length);
    await app.tiles.first().click();
    await app.tiles.last().click({ modifiers: ['Shift'] });
    await app.button(`Export ${names.length}…`).click();
    await app.page.getByLabel('Destination').fill(out);
    await app.button('Export').click();
    const report = app.page.getByRole('dialog', { name: 'Export finished' });
    await expect(report).toContainText(`${names.length} done`);
    for (const name of names) await expect(report).toContainText(name);
    await app.button('Done').click();

    expect(readdirSync(out).sort()).toEqual(names.toSorted());
    for (const [name, triangles] of Object.entries(exports.files)) {
      const glb = await examineGlb(join(out, name));
      expect(glb.errors).toEqual([]);
      if (triangles) expect(glb.triangles).toBe(triangles);
      else expect(glb.triangles).toBeGreaterThan(100);
    }
    const { images } = await examineGlb(join(out, hero.name.replace('.cob', '.glb')));
    for (const texture of hero.textures)
      expect(images).toContainEqual(readFileSync(join(app.models, texture)));
  });

  await test.step('restart, and find everything there without reading it again', async () => {
    const revisions = async () => {
      await app.thumbnailsShown();
      return app.page.evaluate(async () => {
        const ids = [...new Uint32Array(await (await fetch('/api/assets')).arrayBuffer())];
        const request = { method: 'POST', headers: { 'Content-Type': 'application/json' } };
        const cards = await fetch('/api/assets/cards', {
          ...request,
          body: JSON.stringify({ ids }),
        });
        return (await cards.json()).map(({ name, revision, status }) => [name, revision, status]);
      });
    };
    const before = await revisions();
    await app.start();
    // The desktop app opens on the search that it was left with.
    await app.search('');
    await expect(app.tally).toContainText(`${models + 1} models`);
    expect(await revisions()).toEqual(before);
  });
  return out;
}

test('indexes, finds, previews and exports the samples', async ({ app }) => {
  writeSamples(app.models);
  await walk(app, {
    models: 17,
    hero: {
      name: 'lighthouse.cob',
      word: 'lighth',
      matches: 1,
      textures: [join('Seaside', 'textures', 'red stripes.png')],
    },
    pictured: { name: 'rocket.cob', width: 96 },
    paint: { passes: isRed, leastShare: 0.01, between: [0.3, 0.7] },
    spare: join('Kitchen', 'doughnut.q3o'),
    exports: {
      query: 'lighthouse.cob OR windmill.scn OR duck.q3o',
      files: {
        'lighthouse.glb': undefined,
        'windmill.glb': undefined,
        'rubber duck.glb': undefined,
      },
    },
  });
});

test('indexes, finds, previews and exports real trueSpace and quick3D files', async ({ app }) => {
  for (const format of ['truespace', 'quick3d']) {
    const source = corpusFolder(join('real', format));
    for (const entry of readdirSync(source, { recursive: true, withFileTypes: true })) {
      const path = join(entry.parentPath, entry.name);
      // File by file, because a copy of a read-only folder could not be written to.
      if (entry.isFile()) cpSync(path, join(app.models, format, path.slice(source.length)));
    }
  }
  const isSkin: ColorTest = (r, g, b) => r > 110 && r > g * 1.3 && g > b * 1.05 && r < g * 2;
  const out = await walk(app, {
    models: 33,
    hero: {
      name: 'dwarf_ascii.cob',
      word: 'dwarf',
      matches: 2,
      textures: ['dwarf.jpg', 'axe.jpg'].map((name) => join('truespace', 'assimp', name)),
    },
    pictured: { name: 'molecule.cob', width: 94 },
    // His face is at the top only if he stands upright and his texture is the right way round.
    paint: { passes: isSkin, leastShare: 0.0002, between: [0.15, 0.4] },
    spare: join('quick3d', 'earth.q3o'),
    exports: {
      query: 'dwarf_ascii OR molecule.cob OR castle OR wuson',
      files: {
        'dwarf_ascii.glb': 1896,
        'molecule.glb': 896,
        'CASTLE.glb': 2618,
        'WusonOrange.glb': 3732,
        'WusonOrange-q3s.glb': 3732,
      },
    },
  });
  const dwarf = await examineGlb(join(out, 'dwarf_ascii.glb'));
  expect(dwarf.height).toBeCloseTo(70.141, 2);
  expect(dwarf.animations).toBe(1);
  expect((await examineGlb(join(out, 'molecule.glb'))).height).toBeCloseTo(5.414, 2);
});
