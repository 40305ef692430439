import { cpSync, readFileSync, renameSync, rmSync, statSync } from 'node:fs';
import { join, relative } from 'node:path';
import Database from 'better-sqlite3';
import { expect, it } from 'vitest';
import { answer } from '../../shared/answer.ts';
import { fieldTerm } from '../../shared/query.ts';
import type { Dismissal, TextureFolderChange } from '../../shared/requests.ts';
import { eventually } from '../engine/engine.fixture.ts';
import { namesIn, put, scratch, stateOf, type Files } from '../files/scratch.fixture.ts';
import { zipFile } from '../files/zip.fixture.ts';
import { boxFile } from '../formats/truespace/box.fixture.ts';
import { BLUE, plain, pngFile, RED } from '../images/pictures.fixture.ts';
import { stateOf as fileStateOf } from '../indexer/file-state.ts';
import { copyAndDelete } from '../indexer/indexer.fixture.ts';
import { openAsset } from '../library/open-asset.ts';
import { organiserOf } from './organiser.fixture.ts';

const [RED_PNG, BLUE_PNG] = [pngFile(plain(RED)), pngFile(plain(BLUE, 32))];
const OAK = 'D:\\ART\\OAK.PNG';
const wearing = (texture: string, name = 'Box') => boxFile({ texture, name });

/** Only the folder `in` is indexed. All paths are relative to the folder around it. */
async function repairing(files: Files, top = scratch(files), library?: string) {
  const engine = organiserOf(top, library);
  const { api } = engine;
  const at = (path: string) => join(top, path);
  await engine.index(at('in'));
  /** For each reference: its model, the step that found it, and its file. */
  const places = async () =>
    (await answer(api.references.$get({ query: { sort: 'path' } }))).map((it) =>
      [it.model, it.path]
        .map((path) => path && relative(top, path))
        .toSpliced(1, 0, it.foundBy ?? it.status)
        .join(' ')
        .trim(),
    );
  return {
    ...engine,
    top,
    at,
    places,
    settled: () => engine.index().then(places),
    relink: (model: string, reference: string, path: string | null) =>
      answer(
        api.relinks.$post({
          json: { relinks: [{ model: at(model), reference, path: path && at(path) }] },
        }),
      ),
    folder: (change: TextureFolderChange) =>
      answer(api['texture-folders'].$post({ json: { ...change, path: at(change.path) } })),
    problems: () => answer(api.problems.$get({ query: {} })),
    dismiss: (json: Dismissal) => answer(api.problems.$post({ json })),
  };
}

it('finds the nearest texture in the library, and follows as nearer ones come and go', async () => {
  const { top, at, api, index, places, settled, found, overview, library } = await repairing({
    'in/a/b/m.cob': wearing('OAKGRA~1.PNG'),
    'far/oak grain.png': RED_PNG,
  });
  expect(await places()).toEqual(['in/a/b/m.cob missing']);
  await index(at('far'));
  expect(await places()).toEqual(['in/a/b/m.cob library far/oak grain.png']);
  expect(await found(fieldTerm('uses', at('far/oak grain.png')))).toEqual(['in/a/b/m.cob']);
  const { textures } = await openAsset({ path: at('in/a/b/m.cob'), library });
  expect(textures[0].path).toBe(at('far/oak grain.png'));

  put(top, { 'in/x/Oak Grain.png': BLUE_PNG });
  expect(await settled()).toEqual(['in/a/b/m.cob library in/x/Oak Grain.png']);
  rmSync(at('in/x'), { recursive: true });
  expect(await settled()).toEqual(['in/a/b/m.cob library far/oak grain.png']);
  const id = String((await overview()).roots.find(({ name }) => name === 'far').id);
  await answer(api.roots[':id'].$delete({ param: { id } }));
  await eventually(places).toEqual(['in/a/b/m.cob missing']);
});

it('does not read a model again for a namesake that could not replace its texture', async () => {
  const { top, index, cards } = await repairing({
    'in/a/b/m.cob': wearing(OAK),
    'in/a/b/oak.png': RED_PNG,
    'in/a/b/n.cob': wearing('/home/artist/oak.png'),
  });
  const before = await cards();
  put(top, { 'in/x/oak.png': BLUE_PNG, 'in/a/c/oak.png': BLUE_PNG, 'in/a/b2/oak.png': BLUE_PNG });
  await index();
  expect(await cards()).toEqual(before);
});

it('follows a name that very many files have', async () => {
  const many = Array.from({ length: 120 }, (_, i) => [`in/p${i}/x/oak.png`, RED_PNG]);
  const { top, places, settled } = await repairing({
    'in/a/b/m.cob': wearing(OAK),
    ...Object.fromEntries(many),
  });
  expect(await places()).toEqual(['in/a/b/m.cob library in/p0/x/oak.png']);
  put(top, { 'in/z/art/oak.png': BLUE_PNG });
  expect(await settled()).toEqual(['in/a/b/m.cob library in/z/art/oak.png']);
});

it('follows textures that no scan sees, as they come, go and come back', async () => {
  const { top, at, api, settled, overview } = await repairing({
    'in/a.cob': wearing('../art/elm.png'),
    'in/b.cob': wearing(OAK),
    'in/c.cob': wearing('skip/ash.png'),
  });
  const param = { id: String((await overview()).roots[0].id) };
  await answer(api.roots[':id'].$patch({ param, json: { ignore: ['skip/'] } }));
  put(top, { 'in/skip/ash.png': RED_PNG, 'in/c.cob': wearing('skip/ash.png', 'Saved again') });
  const textures = { 'art/elm.png': RED_PNG, 'textures/oak.png': RED_PNG };
  const mended = ['in/a.cob found art/elm.png', 'in/b.cob sibling textures/oak.png'];
  put(top, textures);
  expect(await settled()).toEqual([...mended, 'in/c.cob found in/skip/ash.png']);
  for (const path of [...Object.keys(textures), 'in/skip/ash.png']) rmSync(at(path));
  expect(await settled()).toEqual(['in/a.cob missing', 'in/b.cob missing', 'in/c.cob missing']);
  put(top, textures);
  expect(await settled()).toEqual([...mended, 'in/c.cob missing']);
});

it('relinks with undo and redo, changes no file, and keeps the relink through a move', async () => {
  const { top, at, relink, places, settled, undo, redo, cards, found, overview } = await repairing({
    'in/m.cob': wearing(OAK),
    'in/n.cob': wearing(OAK, 'Other'),
    'out/walnut.png': RED_PNG,
    'out/teak.png': BLUE_PNG,
  });
  const [disk, [bare]] = [stateOf(top), await cards()];
  await relink('in/m.cob', 'oak.png', 'out/walnut.png');
  expect((await overview()).undo).toBe('Relink 1 texture of 1 model');
  await relink('in/n.cob', OAK, 'out/teak.png');
  const mended = ['in/m.cob relink out/walnut.png', 'in/n.cob relink out/teak.png'];
  await eventually(places).toEqual(mended);
  expect((await cards())[0].thumbnail).not.toBe(bare.thumbnail);
  expect(await found('walnut')).toEqual([]);

  await undo();
  await eventually(places).toEqual([mended[0], 'in/n.cob missing']);
  await redo();
  await eventually(places).toEqual(mended);
  expect(stateOf(top)).toEqual(disk);

  renameSync(at('in/m.cob'), at('in/a.cob'));
  copyAndDelete(at('in/n.cob'), at('in/b.cob'));
  expect(await settled()).toEqual([
    'in/a.cob relink out/walnut.png',
    'in/b.cob relink out/teak.png',
  ]);
  await relink('in/a.cob', OAK, null);
  await eventually(places).toContain('in/a.cob missing');
});

it('refuses to relink to what is no picture, or for what is no reference', async () => {
  const { relink, overview } = await repairing({
    'in/m.cob': wearing(OAK),
    'out/notes.txt': 'private',
    'out/fake.png': 'private',
    'out/oak.png': RED_PNG,
  });
  await expect(relink('in/m.cob', OAK, 'out/notes.txt')).rejects.toThrow('not a picture');
  await expect(relink('in/m.cob', OAK, 'out/fake.png')).rejects.toThrow("can't be decoded");
  await expect(relink('in/m.cob', OAK, 'out/none.png')).rejects.toThrow('There is no file');
  await expect(relink('in/m.cob', 'elm.png', 'out/oak.png')).rejects.toThrow('no reference');
  await expect(relink('out/oak.png', OAK, 'out/oak.png')).rejects.toThrow('not a model');
  expect((await overview()).undo).toBeUndefined();
});

it('offers what a folder satisfies, and leaves out what it has twice', async () => {
  const { api, at } = await repairing({
    'in/a.cob': wearing(OAK),
    'in/b.cob': wearing('D:\\ART\\ELMBAR~1.TGA'),
    'in/c.cob': wearing('twice.png'),
    'in/d.cob': wearing('here.png'),
    'in/e.cob': wearing('absent.png'),
    'in/here.png': RED_PNG,
    ...Object.fromEntries(
      ['oak', 'deep/elm bark', 'x/twice', 'y/twice', 'here'].map((it) => [`out/${it}.png`, '']),
    ),
  });
  const json = { folder: at('out'), sought: { model: at('in/a.cob'), reference: OAK } };
  expect(await answer(api.relinks.offer.$post({ json }))).toMatchObject({
    matches: [at('out/oak.png')],
    otherFiles: { length: 4 },
    mends: [{ model: at('in/b.cob'), path: at('out/deep/elm bark.png') }],
  });
});

it('offers the file that a lost link named, and says that it replaces the link', async () => {
  const { api, at, relink, settled } = await repairing({
    'in/a.cob': wearing('skin.png'),
    'usb/final.png': RED_PNG,
    'junk/skin.png': BLUE_PNG,
  });
  await relink('in/a.cob', 'skin.png', 'usb/final.png');
  expect(await settled()).toEqual(['in/a.cob relink usb/final.png']);
  renameSync(at('usb'), at('moved'));
  expect(await settled()).toEqual(['in/a.cob missing']);
  const mends = async (folder) =>
    (await answer(api.relinks.offer.$post({ json: { folder: at(folder) } }))).mends;
  expect(await mends('junk')).toMatchObject([{ replaces: at('usb/final.png') }]);
  expect(await mends('')).toMatchObject([
    { reference: 'skin.png', path: at('moved/final.png'), replaces: at('usb/final.png') },
  ]);
});

it('offers a renamed texture to the models that name the same file, and no others', async () => {
  const { api, at } = await repairing({
    'in/x/a.cob': wearing(OAK),
    'in/y/b.cob': wearing(OAK),
    'in/x/c.cob': wearing('color.png'),
    'in/x/d.cob': wearing('color.png'),
    'in/y/e.cob': wearing('color.png'),
    'in/x/f.cob': wearing('//maps/skin.png'),
    'in/y/g.cob': wearing('//maps/skin.png'),
    'in/x/h.cob': wearing('D:/ART/ELM.PNG'),
    'in/z/i.cob': wearing('D:/ART/ELM.PNG'),
    'in/z/high/elm.png': RED_PNG,
    'in/z/low/elm.png': RED_PNG,
    'out/walnut.png': RED_PNG,
  });
  const sharers = async (model, reference) => {
    const json = { folder: at('out'), sought: { model: at(model), reference } };
    return (await answer(api.relinks.offer.$post({ json }))).sharers.map((it) => it.model);
  };
  expect(await sharers('in/x/a.cob', OAK)).toEqual([at('in/y/b.cob')]);
  expect(await sharers('in/x/c.cob', 'color.png')).toEqual([at('in/x/d.cob')]);
  expect(await sharers('in/x/f.cob', '//maps/skin.png')).toEqual([]);
  expect(await sharers('in/x/h.cob', 'D:/ART/ELM.PNG')).toEqual([]);
});

it('offers what lies in an archive, unless it has been unpacked', async () => {
  const { api, at } = await repairing({
    'in/a.cob': wearing('oak.png'),
    'in/b.cob': wearing('elm.png'),
    'out/maps.zip': zipFile({ 'oak.png': RED_PNG, 'elm.png': RED_PNG }),
    'out/maps/elm.png': RED_PNG,
  });
  const { mends } = await answer(api.relinks.offer.$post({ json: { folder: at('out') } }));
  expect(mends.map(({ path }) => path)).toEqual([
    at('out/maps.zip!/oak.png'),
    at('out/maps/elm.png'),
  ]);
});

it('follows files in search folders, by rules and at relinks, while it watches', async () => {
  const { top, at, link, folder, relink, places, cards, undo, found } = await repairing({
    'in/a.cob': wearing('elm.png'),
    'in/b.cob': wearing(OAK),
    'in/c.cob': wearing('ash.png'),
    'search/model.cob': boxFile(),
    'ruled/readme.txt': '',
    'out/any.png': RED_PNG,
  });
  await link.keepWatching();
  await folder({ action: 'add', path: 'search' });
  await folder({ action: 'add', path: 'ruled', prefix: 'D:\\' });
  await relink('in/c.cob', 'ash.png', 'out/any.png');
  await eventually(places).toContain('in/c.cob relink out/any.png');
  const { thumbnail } = (await cards())[2];

  const added = { 'search/x/ELM.PNG': RED_PNG, 'ruled/art/oak.png': RED_PNG };
  put(top, { ...added, 'out/any.png': BLUE_PNG });
  await eventually(places).toEqual([
    'in/a.cob search-folder search/x/ELM.PNG',
    'in/b.cob rule ruled/art/oak.png',
    'in/c.cob relink out/any.png',
  ]);
  await eventually(async () => (await cards())[2].thumbnail).not.toBe(thumbnail);
  expect(await found()).toHaveLength(3);

  await folder({ action: 'remove', path: 'search' });
  await folder({ action: 'remove', path: '', prefix: 'd:/' });
  await eventually(() => found('is:missing-texture')).toEqual(['in/a.cob', 'in/b.cob']);
  await undo();
  await undo();
  await eventually(() => found('is:missing-texture')).toEqual([]);
  rmSync(at('search/x'), { recursive: true });
  await eventually(() => found('is:missing-texture')).toEqual(['in/a.cob']);
});

it('carries repairs through a lost database, to another library, and with a moved folder', async () => {
  const first = await repairing({
    'in/a.cob': wearing('elm.png'),
    'in/b.cob': wearing(OAK),
    'in/c.cob': wearing('ash.png'),
    'in/x/any.png': RED_PNG,
    'out/elm.png': RED_PNG,
    'out/oak.png': RED_PNG,
  });
  await first.folder({ action: 'add', path: 'out' });
  await first.folder({ action: 'add', path: 'out', prefix: 'D:\\ART' });
  await first.relink('in/c.cob', 'ash.png', 'in/x/any.png');
  const mended = await first.settled();
  expect(mended.map((it) => it.split(' ')[1])).toEqual(['search-folder', 'rule', 'relink']);
  const data = await first.exportData();
  await first.link.close();

  rmSync(join(first.library, 'library.db'));
  const restored = await repairing({}, first.top, first.library);
  expect(await restored.places()).toEqual(mended);

  const copy = scratch();
  cpSync(first.top, copy, { recursive: true });
  const second = await repairing({}, copy);
  const moves = ['in', 'out'].map((name) => ({ from: first.at(name), to: second.at(name) }));
  await second.importData(data, ...moves);
  expect(await second.places()).toEqual(mended);

  renameSync(second.at('in'), second.at('new'));
  const param = { id: String((await second.overview()).roots[0].id) };
  await answer(second.api.roots[':id'].$patch({ param, json: { path: second.at('new') } }));
  expect(await second.settled()).toContain('new/c.cob relink new/x/any.png');
});

it('groups problems by cause, and dismisses and restores them', async () => {
  const { problems, dismiss, cards, found, overview, undo, exportData } = await repairing({
    'in/bare.cob': wearing(OAK),
    'in/twin.cob': wearing(OAK),
    'in/cut.cob': boxFile().subarray(0, 200),
    'in/either.cob': wearing('elm.png'),
    'in/spoilt.cob': wearing('ash.png'),
    'in/x/elm.png': RED_PNG,
    'in/y/elm.png': BLUE_PNG,
    'in/ash.png': 'text',
  });
  const causes = async () => (await problems()).groups.map((it) => `${it.cause} ${it.assets}`);
  const all = ['damaged 1', 'missing-texture 2', 'unreadable-texture 1', 'ambiguous-texture 1'];
  expect(await causes()).toEqual([...all, 'duplicate 2']);

  const ids = (await cards()).map(({ id }) => id);
  await dismiss({ action: 'dismiss', cause: 'missing-texture', ids });
  expect(await causes()).toEqual([...all.toSpliced(1, 1), 'duplicate 2']);
  expect(await found('problem:dismissed')).toEqual(['in/bare.cob', 'in/twin.cob']);
  expect(await found('is:missing-texture')).toHaveLength(3);
  expect(await overview()).toMatchObject({ problems: 4, openProblems: 3 });
  expect((await exportData()).roots[0].assets[0].dismissed).toEqual(['missing-texture']);

  await dismiss({ action: 'restore', ids });
  expect(await found('problem:any')).toHaveLength(5);
  await undo();
  expect((await problems()).dismissed).toBe(2);
});

const TRIANGLE = 'v 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nusemtl oak\nf 1/1 2/1 3/1\n';

it('matches a map that is not drawn with is:missing-texture, and calls it no problem', async () => {
  const { found } = await repairing({
    'in/a.obj': `mtllib a.mtl\n${TRIANGLE}`,
    'in/a.mtl': 'newmtl oak\nrefl -type sphere sky.png\n',
  });
  expect([await found('is:missing-texture'), await found('problem:any')]).toEqual([
    ['in/a.obj'],
    [],
  ]);
});

it('reads a model again when a companion arrives, changes or is relinked', async () => {
  const gltf = {
    asset: { version: '2.0' },
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 } }] }],
    accessors: [{ bufferView: 0, componentType: 5126, count: 3, type: 'VEC3' }],
    bufferViews: [{ buffer: 0, byteLength: 36 }],
    buffers: [{ uri: 'my%20data.bin', byteLength: 36 }],
  };
  const { top, found, places, settled, relink, details, problems } = await repairing({
    'in/a.obj': `mtllib woods.mtl\n${TRIANGLE}`,
    'in/b.gltf': JSON.stringify(gltf),
    'in/plain.obj': TRIANGLE,
    'in/oak.png': RED_PNG,
    'out/saved.bin': new Uint8Array(Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0).buffer),
  });
  expect(await places()).toEqual(['in/a.obj missing', 'in/b.gltf missing']);
  expect((await problems()).groups).toEqual([{ cause: 'missing-companion', assets: 2 }]);
  expect((await details('in/b.gltf')).companions).toMatchObject([{ status: 'missing' }]);

  const unworn = 'newmtl spare\nmap_Kd spare.png\n';
  put(top, { 'in/x/y/WOODS.MTL': `newmtl oak\nmap_Kd oak.png\n${unworn}` });
  await relink('in/b.gltf', 'my%20data.bin', 'out/saved.bin');
  expect(await settled()).toEqual([
    'in/a.obj library in/x/y/WOODS.MTL',
    'in/a.obj found in/oak.png',
    'in/b.gltf relink out/saved.bin',
  ]);
  expect(await found('triangles:1 -problem:any')).toHaveLength(3);

  const lacking = 'newmtl oak\nmap_Kd absent.png\n';
  put(top, { 'in/x/y/WOODS.MTL': lacking, 'in/plain.mtl': lacking });
  await settled();
  expect(await found('is:missing-texture')).toEqual(['in/a.obj', 'in/plain.obj']);
});

it('gives a library of format 1 the wider search, though none of its files has changed', async () => {
  const top = scratch({ 'in/Café/crate.cob': wearing('wood.tga'), 'in/x/y/wood.png': RED_PNG });
  const library = scratch();
  const db = new Database(join(library, 'library.db')).unsafeMode();
  db.exec(readFileSync(join(import.meta.dirname, '../library/released/format-1.sql'), 'utf8'));
  const [model, picture] = ['Café/crate.cob', 'x/y/wood.png'].map((path) =>
    fileStateOf(path, statSync(join(top, 'in', path))),
  );
  db.prepare('UPDATE roots SET path = ?, file_id = NULL WHERE id = 1').run(join(top, 'in'));
  db.prepare(
    `UPDATE assets SET size = @size, modified = @modified, touched = @touched, file_id = @fileId
     WHERE path = @path`,
  ).run(model);
  db.prepare(
    'INSERT INTO other_files VALUES (1, @path, @size, @modified, @touched, @fileId, 0)',
  ).run(picture);
  db.exec('UPDATE readings SET reader_version = 999').close();

  const { places } = await repairing({}, top, library);
  expect(await places()).toEqual(['in/Café/crate.cob library in/x/y/wood.png']);
});

it.each([
  ['absent', {}],
  ['corrupt', { 'library.db': 'x'.repeat(5000) }],
])('opens a model by its surroundings when the library is %s', async (_, files) => {
  const [top, library] = [scratch({ 'm.cob': wearing(OAK), 'oak.png': RED_PNG }), scratch(files)];
  const { textures } = await openAsset({ path: join(top, 'm.cob'), library });
  expect(textures).toMatchObject([{ status: 'relocated', foundBy: 'beside' }]);
  expect(namesIn(library)).toEqual(Object.keys(files));
});
