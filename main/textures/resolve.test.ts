import { symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect, it } from 'vitest';
import type { ReferenceRole } from '../../shared/model.ts';
import { put, scratch } from '../files/scratch.fixture.ts';
import { resolveReferences } from './resolve.ts';

function resolveIn(home: string, path: string, role: ReferenceRole = 'color') {
  return resolveReferences(join(home, 'model.cob'), [{ path, role }])[0];
}

/** The files are named from the model's folder. */
function homeWith(files: string[]): string {
  const home = join(scratch({ 'home/model.cob': '' }), 'home');
  put(home, Object.fromEntries(files.map((name) => [name, ''])));
  return home;
}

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

it('takes no picture for a sound', () => {
  expect(resolveIn(homeWith(['bell.png']), 'bell.wav', 'sound').status).toBe('missing');
});

it('follows a linked folder, and passes over a link that leads nowhere', () => {
  const home = homeWith(['../store/axe.jpg']);
  symlinkSync('../store', join(home, 'maps'));
  symlinkSync('axe.jpg', join(home, 'axe.jpg'));
  expect(resolveIn(home, 'axe.jpg').path).toBe(join(home, 'maps/axe.jpg'));
});

it('sees a texture that arrives after a search missed it', () => {
  const home = homeWith([]);
  expect(resolveIn(home, 'AXE.JPG').status).toBe('missing');
  put(home, { 'axe.jpg': '' });
  expect(resolveIn(home, 'AXE.JPG').status).toBe('relocated');
});
