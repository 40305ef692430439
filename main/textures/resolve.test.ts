import { symlinkSync } from 'node:fs';
import { join, posix, relative } from 'node:path';
import { describe, expect, it } from 'vitest';
import type { ReferenceRole } from '../../shared/model.ts';
import { put, scratch } from '../files/scratch.fixture.ts';
import { zipFile } from '../files/zip.fixture.ts';
import { resolveReferences } from './resolve.ts';

function resolveIn(home: string, path: string, role: ReferenceRole = 'color') {
  return resolveReferences(join(home, 'model.cob'), [{ path, role }])[0];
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
    ['beside the model', 'axe.jpg', ['axe.jpg'], 'found'],
    ['at a relative Windows path', 'maps\\axe.jpg', ['maps/axe.jpg', 'axe.jpg'], 'found'],
    ['above the model', '..\\maps\\axe.jpg', ['../maps/axe.jpg'], 'found'],
    ['in another case', 'AXE.JPG', ['Axe.jpg'], 'relocated'],
    ['in folders of another case', '..\\MAPS\\AXE.JPG', ['../maps/axe.jpg'], 'relocated'],
    ['in another Unicode form', 'caf\u00e9.png', ['cafe\u0301.png'], 'relocated'],
    ['from an old drive', 'C:\\TS\\TEXTURES\\AXE.JPG', ['axe.jpg'], 'relocated'],
    ['from a drive with no folder', 'A:AXE.JPG', ['axe.jpg'], 'relocated'],
    ['from a network share', '\\\\STUDIO\\maps\\axe.jpg', ['axe.jpg'], 'relocated'],
    ['in a folder just below', 'axe.jpg', ['pictures/axe.jpg'], 'relocated'],
    ['by the tail of its path', 'D:\\a\\b\\axe.jpg', ['a/b/axe.jpg', 'b/axe.jpg'], 'relocated'],
    ['by a tail before any folder', 'D:\\b\\axe.jpg', ['b/axe.jpg', 'a/axe.jpg'], 'relocated'],
    ['in its exact spelling first', 'C:\\Axe.jpg', ['Axe.jpg', 'AXE.jpg'], 'relocated'],
    ['as a converted copy', 'axe.jpg', ['axe.png'], 'relocated'],
    ['itself before a converted copy', 'axe.jpg', ['axe.jpg', 'axe.png'], 'found'],
    ["as a copy when it can't be shown", 'axe.txr', ['axe.bmp', 'axe.txr'], 'relocated'],
  ])('finds a texture %s', (_, reference, files, status) => {
    const home = homeWith(files);
    const path = join(home, files[0]);
    expect(resolveIn(home, reference)).toEqual({ reference, role: 'color', status, path });
  });

  it.each([
    ['two folders down', 'axe.jpg', ['a/b/axe.jpg']],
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
