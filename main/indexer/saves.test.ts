// Saves that leave a model with another file id, and are not seen at its path alone.
import { cpSync, rmSync, utimesSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { put } from '../files/scratch.fixture.ts';
import { zipFile } from '../files/zip.fixture.ts';
import { indexed, model } from './indexer.fixture.ts';

const HULL = '1/ships/hull.cob';

async function withHull(others: object = {}) {
  const files = { [HULL]: model('Hull'), '1/x.txt': '', '2/x.txt': '', ...others };
  const library = await indexed(files, ['1', '2']);
  await library.tag('hull', HULL);
  const save = (path: string, bytes = model('Saved')) => {
    put(library.folder, { [`${path}~`]: bytes });
    library.move(`${path}~`, path);
  };
  return { ...library, save };
}

describe('a file that is saved anew', () => {
  it.each(['1/boats', '2/old/boats'])('keeps its labels when its folder becomes %s', async (to) => {
    const { save, move, index, tags } = await withHull();
    save(HULL);
    move('1/ships', to);
    expect(await index()).toMatchObject({ added: 1, removed: 1, questions: 0 });
    expect(await tags()).toEqual({ [`${to}/hull.cob`]: 'hull' });
  });

  it('keeps them in an archive that is saved anew', async () => {
    const pack = (name: string) => zipFile({ 'in/a.cob': model(name) });
    const { save, move, index, tag, tags } = await withHull({ '1/ships/p.zip': pack('A') });
    await tag('packed', '1/ships/p.zip!/in/a.cob');
    save('1/ships/p.zip', pack('Saved'));
    move('1/ships', '1/boats');
    await index();
    expect(await tags()).toMatchObject({ '1/boats/p.zip!/in/a.cob': 'packed' });
  });

  it.each(['1/a.cob', '1/z/z.cob', '2/z.cob'])(
    'is not the one that has moved to %s',
    async (to) => {
      const { save, move, index, tags } = await withHull();
      move(HULL, to);
      save(HULL);
      move('1/ships', '1/boats');
      await index();
      expect(await tags()).toEqual({ [to]: 'hull', '1/boats/hull.cob': '' });
    },
  );

  it('is not one that was deleted before the last scan', async () => {
    const { at, save, move, index, tags } = await withHull();
    rmSync(at(HULL));
    await index();
    save(HULL);
    move('1/ships', '1/boats');
    await index();
    expect(await tags()).toEqual({ '1/boats/hull.cob': '' });
  });
});

describe('a file that is set aside for a new one, and later deleted', () => {
  it.each([
    [HULL, ['1/ships/hull.bak.cob']],
    ['1/ships', ['1/ships.old']],
    ['1/ships', ['1/ships.old', '1/attic/ships']],
  ])('leads to a question about the new one: %s, by %j', async (first, places) => {
    const { at, save, move, index, questions } = await withHull();
    let from = first;
    for (const to of places) {
      move(from, to);
      await index();
      if (from === first) save(HULL);
      expect(await index()).toMatchObject({ questions: 0 });
      from = to;
    }
    rmSync(at(from), { recursive: true });
    await index();
    expect(await questions()).toMatchObject([{ data: 'hull', candidates: [{ path: at(HULL) }] }]);
  });

  it('leads to none about a model that was there all along, as when files are renumbered', async () => {
    const { at, move, index } = await withHull({ '1/ships/keel.cob': model('Keel') });
    move(HULL, '1/ships/mast.cob');
    await index();
    move('1/ships/keel.cob', HULL);
    await index();
    rmSync(at('1/ships/mast.cob'));
    expect(await index()).toMatchObject({ questions: 0 });
  });

  it("leaves its labels at the path, if it goes among Syncthing's old versions", async () => {
    const { save, move, index, tags } = await withHull();
    move(HULL, '1/.stversions/ships/hull~20270101-120000.cob');
    save(HULL);
    await index();
    expect(await tags()).toEqual({ [HULL]: 'hull' });
  });
});

describe('a listed file that is renamed over a labelled one', () => {
  async function withLater(path: string, secondsOld: number) {
    const library = await withHull();
    put(library.folder, { [path]: model('Later') });
    const written = Date.now() / 1000 - secondsOld;
    utimesSync(library.at(path), written, written);
    await library.index();
    return library;
  }

  it.each([
    ['1/ships/hull.tmp.cob', 3600],
    ['1/ships.new/hull.cob', 3600],
    ['1/ships/tmp8f3a.cob', 0],
  ])('takes its labels if it is the draft %s', async (draft, secondsOld) => {
    const { move, index, tags } = await withLater(draft, secondsOld);
    move(draft, HULL);
    expect(await index()).toMatchObject({ questions: 0 });
    expect(await tags()).toEqual({ [HULL]: 'hull' });
    move(HULL, '1/ships/a.cob');
    await index();
    expect(await tags()).toEqual({ '1/ships/a.cob': 'hull' });
  });

  it('takes them if it is a copy', async () => {
    const { at, move, index, tags } = await withHull();
    cpSync(at(HULL), at('2/spare.cob'));
    await index();
    move('2/spare.cob', HULL);
    await index();
    expect(await tags()).toEqual({ [HULL]: 'hull' });
  });

  it.each(['1/ships/a.cob', '1/ships/z.cob'])('leaves them to the file, now %s', async (aside) => {
    const { move, index, tags } = await withLater('1/ships/hull (2).cob', 0);
    move(HULL, aside);
    move('1/ships/hull (2).cob', HULL);
    await index();
    expect(await tags()).toEqual({ [aside]: 'hull', [HULL]: '' });
  });

  it.each([
    ['mast.cob', 3600],
    ['mast.cob', 0],
    ['hull_keel.cob', 3600],
    ['hull_v2.cob', 0],
    ['temple.cob', 0],
  ])('leads to a question if it is another model, %s', async (name, secondsOld) => {
    const { move, index, tags } = await withLater(`1/ships/${name}`, secondsOld);
    move(`1/ships/${name}`, HULL);
    expect(await index()).toMatchObject({ questions: 1 });
    expect(await tags()).toEqual({ [HULL]: '' });
  });

  it('leads to a question if the two came together', async () => {
    const { move, index } = await withHull({ '1/ships/hull (2).cob': model('Second') });
    move('1/ships/hull (2).cob', HULL);
    expect(await index()).toMatchObject({ questions: 1 });
  });
});
