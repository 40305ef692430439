import { symlinkSync } from 'node:fs';
import { join, posix, relative, resolve } from 'node:path';
import { describe, expect, it } from 'vitest';
import type { ReferenceRole } from '../../shared/model.ts';
import { put, scratch } from '../files/scratch.fixture.ts';
import { zipFile } from '../files/zip.fixture.ts';
import { NO_KNOWLEDGE, type Knowledge } from './knowledge.ts';
import { Namesakes } from './nearest.ts';
import { Resolver } from './resolve.ts';
import { indexByKeys } from './texture-names.ts';

function resolveIn(home: string, path: string, role: ReferenceRole = 'color') {
  return new Resolver(join(home, 'model.cob')).texture({ path, role }).report;
}

/** The files are named from the model's folder. */
function onDisk(files: string[]): string {
  const home = join(scratch({ 'home/model.cob': '' }), 'home');
  put(home, Object.fromEntries(files.map((name) => [name, ''])));
  return home;
}

function inArchive(files: string[]): string {
  const entries = ['model.cob', ...files].map((name) => [posix.join('home', name), '']);
  return join(scratch({ 'pack.zip': zipFile(Object.fromEntries(entries)) }), 'pack.zip!/home');
}

describe.each([
  ['on disk', onDisk],
  ['in an archive', inArchive],
])('a model %s', (_, homeWith) => {
  it.each([
    ['beside the model', 'axe.jpg', ['axe.jpg']],
    ['at a relative Windows path', 'maps\\axe.jpg', ['maps/axe.jpg', 'axe.jpg']],
    ['above the model', '..\\maps\\axe.jpg', ['../maps/axe.jpg']],
    ['itself before a converted copy', 'axe.jpg', ['axe.jpg', 'axe.png']],
    ['named by a URI', 'old%20maps/caf%C3%A9.png', ['old maps/caf\u00e9.png']],
    ['named by a URI in Latin-1', 'caf%E9.png', ['caf\u00e9.png']],
    ['with escapes in its own name', 'a%20b.png', ['a%20b.png', 'a b.png']],
    ['with a stray percent sign', '100%.png', ['100%.png']],
    ['in quotes and spaces', ' "axe.jpg" ', ['axe.jpg']],
  ])('finds a texture as written, %s', (_, reference, files) => {
    const home = homeWith(files);
    const path = join(home, files[0]);
    expect(resolveIn(home, reference)).toEqual({ reference, status: 'found', path });
  });

  it.each([
    ['in another case', 'AXE.JPG', ['Axe.jpg'], 'spelling'],
    ['in folders of another case', '..\\MAPS\\AXE.JPG', ['../maps/axe.jpg'], 'spelling'],
    ['in another Unicode form', 'caf\u00e9.png', ['cafe\u0301.png'], 'spelling'],
    ['from an old drive', 'C:\\TS\\TEXTURES\\AXE.JPG', ['axe.jpg'], 'beside'],
    ['from a drive with no folder', 'A:AXE.JPG', ['axe.jpg'], 'beside'],
    ['from an old Mac', 'Macintosh HD:Maps:axe.jpg', ['axe.jpg'], 'beside'],
    ['from a network share', '\\\\STUDIO\\maps\\axe.jpg', ['axe.jpg'], 'beside'],
    ['from the web', 'https://example.com/a%20b.jpg?v=2', ['a b.jpg'], 'beside'],
    ['from a file URI', 'file:///C:/My%20Maps/axe.jpg', ['my maps/axe.jpg'], 'tail'],
    ['beside it before a tail', 'D:\\b\\axe.jpg', ['axe.jpg', 'b/axe.jpg'], 'beside'],
    ['in a folder just below', 'axe.jpg', ['pictures/axe.jpg', '../maps/axe.jpg'], 'below'],
    ['by the tail of its path', 'D:\\a\\b\\axe.jpg', ['a/b/axe.jpg', 'b/axe.jpg'], 'tail'],
    ['by a tail before any folder', 'D:\\b\\axe.jpg', ['b/axe.jpg', 'a/axe.jpg'], 'tail'],
    ['by a tail of short names', 'C:\\OLDMAP~1\\B\\AXE.JPG', ['Old maps/b/axe.jpg'], 'tail'],
    ['in a usual folder beside its own', 'axe.jpg', ['../Textures/axe.jpg'], 'sibling'],
    ['deeper in such a folder', 'D:\\tools\\axe.jpg', ['../maps/tools/axe.jpg'], 'sibling'],
    ['in its exact spelling first', 'C:\\Axe.jpg', ['Axe.jpg', 'AXE.jpg'], 'beside'],
    ['far off before a converted copy', 'axe.jpg', ['../maps/axe.jpg', 'axe.png'], 'sibling'],
  ])('finds a texture %s', (_, reference, files, foundBy) => {
    const home = homeWith(files);
    const path = join(home, files[0]);
    expect(resolveIn(home, reference)).toEqual({ reference, status: 'relocated', path, foundBy });
  });

  it.each([
    ['as a converted copy', 'axe.jpg', ['axe.png', 'axe.gif'], 'extension'],
    ["as a copy when it can't be shown", 'axe.txr', ['axe.bmp', 'axe.txr'], 'extension'],
    ['with no extension', 'axe', ['axe.png'], 'extension'],
    ['by its short name', 'C:\\OAKGRA~1.TGA', ['oak grain.tga', 'oak grain.png'], 'short-name'],
    ['by a late short name', 'OAKGR~12.JPE', ['x/Oak.grain.jpeg'], 'short-name'],
    ['by a short name of odd letters', 'CAF__A~1.BMP', ['caf\u00e9+au lait.bmp'], 'short-name'],
    ['by its short name, converted', 'OAKGRA~1.TGA', ['oak grain.png'], 'short-name'],
    ['that now has a short name', 'oak grain.tga', ['OAKGRA~1.TGA'], 'short-name'],
  ])('finds a texture %s', (_, reference, files, renamed) => {
    const home = homeWith(files);
    const path = join(home, files[0]);
    expect(resolveIn(home, reference)).toMatchObject({ status: 'relocated', path, renamed });
  });

  it.each([
    ['two folders down', 'axe.jpg', ['a/b/axe.jpg']],
    ['beside its folder in an unusual one', 'axe.jpg', ['../other/axe.jpg']],
    ['only like its short name', 'OAKGRA~1.TGA', ['oak green.tga', 'OAKGRA~2.TGA']],
    ['no picture', 'axe.jpg', ['axe.mtl', 'axe.txt']],
    ['a folder', 'axe.jpg', ['axe.jpg/readme.txt']],
    ["among another program's clutter", 'axe.jpg', ['__MACOSX/axe.jpg']],
    ['named with a null', 'axe\0.jpg', ['axe.jpg']],
    ['without a name', '', ['axe.jpg']],
  ])('misses a texture that is %s', (_, reference, files) => {
    expect(resolveIn(homeWith(files), reference).status).toBe('missing');
  });

  it('lists the candidates when several fit equally, and uses the first', () => {
    const home = homeWith(['old/axe.jpg', 'new/AXE.JPG']);
    const { status, path, candidates } = resolveIn(home, 'C:\\axe.jpg');
    expect([status, path]).toEqual(['ambiguous', join(home, 'new/AXE.JPG')]);
    expect(candidates.map((it) => relative(home, it))).toEqual(['new/AXE.JPG', 'old/axe.jpg']);
  });
});

it('takes no picture for a sound', () => {
  expect(resolveIn(onDisk(['bell.png']), 'bell.wav', 'sound').status).toBe('missing');
});

it('follows a linked folder, and passes over a link that leads nowhere', () => {
  const home = onDisk(['../store/axe.jpg']);
  symlinkSync('../store', join(home, 'maps'));
  symlinkSync('axe.jpg', join(home, 'axe.jpg'));
  expect(resolveIn(home, 'axe.jpg').path).toBe(join(home, 'maps/axe.jpg'));
});

it('sees a texture that arrives after a search missed it', () => {
  const home = onDisk([]);
  expect(resolveIn(home, 'AXE.JPG').status).toBe('missing');
  put(home, { 'axe.jpg': '' });
  expect(resolveIn(home, 'AXE.JPG').status).toBe('relocated');
});

it('searches the top of an archive, and leaves it by a parent or an absolute path', () => {
  const folder = scratch({ 'pack.zip': zipFile({ 'Maps/in.jpg': '' }), 'out.jpg': '' });
  const pathOf = (reference: string) => resolveIn(join(folder, 'pack.zip!'), reference).path;
  expect(pathOf('C:\\IN.JPG')).toBe(join(folder, 'pack.zip!/Maps/in.jpg'));
  for (const reference of ['../out.jpg', '..\\OUT.JPG', join(folder, 'out.jpg')]) {
    expect(pathOf(reference)).toBe(join(folder, 'out.jpg'));
  }
});

it('opens no archive but the one that the model is in', () => {
  const folder = scratch({ 'other.zip': zipFile({ 'axe.jpg': '' }) });
  expect(resolveIn(folder, 'other.zip!/axe.jpg').status).toBe('missing');
});

it('takes a file URI of this machine as written, and one of a host only as a name', () => {
  const path = join(scratch({ 'a b.jpg': '' }), 'a b.jpg');
  const statuses = ['file://', 'file://localhost', 'file:', 'file:/', '/'].map(
    (start) => resolveIn(onDisk([]), start + encodeURI(path)).status,
  );
  expect(statuses).toEqual(['found', 'found', 'found', 'missing', 'missing']);
});

it('lets the number of a short name choose among the long ones', () => {
  const home = onDisk(['oak grain dark.tga', 'oak grain light.tga']);
  expect(resolveIn(home, 'OAKGRA~2.TGA')).toMatchObject({
    status: 'ambiguous',
    path: join(home, 'oak grain light.tga'),
  });
});

it("starts from a companion's folder, and then from the model's", () => {
  const home = onDisk(['parts/mtl/a.png', 'a.png', 'b.png']);
  const [resolver, folder] = [new Resolver(join(home, 'model.cob')), join(home, 'parts/mtl')];
  const pathOf = (path: string) => resolver.texture({ path, role: 'color', folder }).report.path;
  expect(['a.png', 'b.png'].map(pathOf)).toEqual([join(folder, 'a.png'), join(home, 'b.png')]);
});

describe('with a library', () => {
  function library(files: string[], more: (top: string) => Partial<Knowledge> = () => ({})) {
    const top = scratch(Object.fromEntries(files.map((name) => [name, ''])));
    const index = indexByKeys(files.map((name) => join(top, name)));
    return (path: string) => {
      const knowledge = {
        ...NO_KNOWLEDGE,
        inLibrary: () => new Namesakes(index(path)),
        ...more(top),
      };
      const resolver = new Resolver(join(top, 'a/b/c/model.cob'), knowledge);
      const { report } = resolver.texture({ path, role: 'color' });
      return [report.status, report.foundBy, report.path && relative(top, report.path)];
    };
  }

  it.each([
    ['the fewest steps up', 'oak.png', ['a/x/y/z/oak.png', 'x/oak.png']],
    ['the most folders in common', 'D:\\wood\\oak.png', ['z/y/wood/oak.png', 'x/oak.png']],
    ['the fewest steps down', 'oak.png', ['z/oak.png', 'x/y/oak.png']],
    ['its own name before a copy', 'oak.jpg', ['z/OAK.JPG', 'a/b/c/oak.png']],
    ['a short name', 'OAKGRA~1.PNG', ['z/oak grain.png', 'a/oak green.png']],
  ])('takes the nearest by %s', (_, reference, files) => {
    expect(library(files)(reference)).toEqual(['relocated', 'library', files[0]]);
  });

  it('calls equally near ones ambiguous', () => {
    expect(library(['y/oak.png', 'x/OAK.PNG'])('oak.png')[0]).toBe('ambiguous');
  });

  it('puts a relink first, and searches on when its file is gone', () => {
    const find = library(['a/b/c/oak.png', 'a/b/c/elm.png', 'x/new.png'], (top) => ({
      relinks: new Map([
        ['oak.png', join(top, 'x/new.png')],
        ['elm.png', join(top, 'x/gone.png')],
      ]),
    }));
    expect(find('oak.png')).toEqual(['relocated', 'relink', 'x/new.png']);
    expect(find('elm.png')).toEqual(['found', undefined, 'a/b/c/elm.png']);
  });

  it('follows the longest rule that fits, by whole names in any spelling', () => {
    const find = library(['new/wood/oak.png', 'woods/oak.png', 'new/s/elm.png'], (top) => ({
      inLibrary: NO_KNOWLEDGE.inLibrary,
      rules: [
        { prefix: 'd:/art/', path: join(top, 'new') },
        { prefix: 'D:\\Art\\Wood', path: join(top, 'woods') },
      ],
    }));
    expect(find('D:\\ART\\WOOD\\OAK.TGA')).toEqual(['relocated', 'rule', 'woods/oak.png']);
    expect(find('file:///D:/Art/s/elm.png')[2]).toBe('new/s/elm.png');
    for (const other of ['D:\\Arts\\elm.png', 'E:\\Art\\s\\elm.png'])
      expect(find(other)[0]).toBe('missing');
  });
});

describe('among thousands of namesakes', () => {
  const files = Array.from({ length: 3000 }, (_, i) => resolve(`/lib/p${i}/maps/texture.png`));
  const namesakes = new Namesakes(files);
  function nearestTo(home: string, reference: string) {
    const tried: string[] = [];
    const wanted = { parts: reference.split('/'), match: 'same', isPicture: true } as const;
    return { found: namesakes.nearest(resolve(home), wanted, (it) => tried.push(it) > 0), tried };
  }

  it.each([
    ['the one in its own project', '/lib/p2999/a/b', 'p7/maps/texture.png', 2999],
    ['the one that the reference describes', '/lib/other', 'P2998/Maps/texture.png', 2998],
  ])('only %s is looked at', (_, home, reference, index) => {
    expect(nearestTo(home, reference)).toEqual({ found: [files[index]], tried: [files[index]] });
  });

  it('only as many are looked at as are listed', () => {
    const twenty = { length: 20 };
    expect(nearestTo('/far', 'texture.png')).toMatchObject({ found: twenty, tried: twenty });
  });

  it('a disk that is gone is awaited by a few of them', () => {
    const knowledge = { ...NO_KNOWLEDGE, inLibrary: () => namesakes, isScanned: () => true };
    const resolver = new Resolver(join(scratch(), 'model.cob'), knowledge);
    expect(resolver.texture({ path: 'texture.png', role: 'color' }).awaited).toHaveLength(20);
  });
});

describe('a companion', () => {
  function companion(reference: string, files: string[]) {
    const top = scratch(Object.fromEntries(files.map((name) => [name, ''])));
    const resolver = new Resolver(join(top, 'a/b/c/scene.gltf'));
    const { path } = resolver.companion(reference.replace('TOP', top), ['.bin']).report;
    return path && relative(top, path);
  }

  it.each([
    ['in another case and place', 'C:\\DATA.BIN', 'a/b/c/parts/data.bin'],
    ['two folders up', '../../data.bin', 'a/data.bin'],
    ["beside the model, with the model's stem", 'scene.dat', 'a/b/c/scene.dat'],
  ])('is found %s', (_, reference, file) => {
    expect(companion(reference, [file])).toBe(file);
  });

  it.each([
    ['of another type', 'notes.txt', ['a/b/c/notes.txt']],
    ["elsewhere, with the model's stem", '../scene', ['a/b/scene']],
    ['far from the model', 'TOP/keys.bin', ['keys.bin']],
    ['far from the model, in another case', '../../../KEYS.BIN', ['keys.bin']],
    ['in a hidden folder', '../.wallet/keys.bin', ['a/b/.wallet/keys.bin']],
    ["another model's", 'scene.bin', ['a/b/c/v2/scene.bin', 'a/b/c/v2/scene.gltf']],
    ['only a picture of that name', 'scene.bin', ['a/b/c/scene.png']],
  ])('is not a file that is %s', (_, reference, files) => {
    expect(companion(reference, files)).toBeUndefined();
  });
});
