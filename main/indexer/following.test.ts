import { cpSync, linkSync, readFileSync, rmSync, statSync } from 'node:fs';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { answer } from '../../shared/answer.ts';
import { eventually } from '../engine/engine.fixture.ts';
import { put } from '../files/scratch.fixture.ts';
import { stateOf } from './file-state.ts';
import { BOX, copyAndDelete, indexed, model } from './indexer.fixture.ts';

/** Two models in one root, each tagged with its letter, and a second root. */
async function tagged() {
  const files = { '1/a.cob': model('A'), '1/b.cob': model('B'), '1/x.txt': '', '2/x.txt': '' };
  const library = await indexed(files, ['1', '2']);
  await library.tag('a', '1/a.cob');
  await library.tag('b', '1/b.cob');
  return library;
}

it('follows a file that is moved and edited, and not the new one at its old path', async () => {
  const { folder, move, index, tags } = await tagged();
  move('1/a.cob', '2/z.cob');
  put(folder, { '2/z.cob': model('Edited'), '1/a.cob': model('New') });
  await index();
  expect(await tags()).toEqual({ '1/a.cob': '', '1/b.cob': 'b', '2/z.cob': 'a' });
});

it('keeps the tags of a file that another is moved over, until it is restored', async () => {
  const { folder, move, index, tags } = await tagged();
  move('1/a.cob', '1/b.cob');
  await index();
  expect(await tags()).toEqual({ '1/b.cob': 'a' });
  put(folder, { '2/restored.cob': model('B') });
  await index();
  expect(await tags()).toEqual({ '1/b.cob': 'a', '2/restored.cob': 'b' });
});

it('keeps the tags through a save that deletes the file before it writes it', async () => {
  const { folder, at, watch, tags } = await tagged();
  await watch();
  // The gap is timed by the clock, which a busy machine must not be able to run down.
  vi.setSystemTime(Date.now());
  onTestFinished(() => void vi.useRealTimers());
  rmSync(at('1/a.cob'));
  await eventually(tags).toEqual({ '1/b.cob': 'b' });
  put(folder, { '1/a.cob': model('Saved') });
  await eventually(tags).toEqual({ '1/a.cob': 'a', '1/b.cob': 'b' });
});

it('keeps a model without labels the same asset through such a save', async () => {
  const { folder, at, watch, index, cards } = await indexed({ 'a.cob': BOX, 'x.txt': '' });
  await watch();
  const [{ id }] = await cards();
  vi.setSystemTime(Date.now());
  onTestFinished(() => void vi.useRealTimers());
  rmSync(at('a.cob'));
  await index();
  put(folder, { 'a.cob': model('Saved') });
  await eventually(() => cards()).toMatchObject([{ id }]);
});

it('does not take an awaited copy without labels for the original of a file', async () => {
  const { at, watch, index, tag, tags } = await indexed({ 'a.cob': BOX, 'x.txt': '' });
  cpSync(at('a.cob'), at('copy.cob'), { preserveTimestamps: true });
  await watch();
  rmSync(at('copy.cob'));
  await index();
  await tag('hero', 'a.cob');
  copyAndDelete(at('a.cob'), at('b.cob'));
  await eventually(tags).toEqual({ 'b.cob': 'hero' });
});

it('asks about a different file that comes later to the path of a deleted one', async () => {
  const { folder, at, index, tags, questions } = await tagged();
  rmSync(at('1/a.cob'));
  await index();
  put(folder, { '1/a.cob': model('Other') });
  await index();
  expect(await tags()).toEqual({ '1/a.cob': '', '1/b.cob': 'b' });
  expect(await questions()).toMatchObject([{ data: 'a', candidates: [{ reason: 'same-path' }] }]);
});

it('offers that file first, among more copies than are listed', async () => {
  const { folder, at, index, questions } = await tagged();
  const bytes = readFileSync(at('1/a.cob'));
  rmSync(at('1/a.cob'));
  await index();
  const copies = Array.from({ length: 21 }, (_, copy) => [`2/${copy}.cob`, bytes]);
  put(folder, { ...Object.fromEntries(copies), '1/a.cob': model('Other') });
  await index();
  const [{ candidates }] = await questions();
  expect([candidates.length, candidates[0].reason]).toEqual([20, 'same-path']);
});

it('takes a hard link for a copy', async () => {
  const { at, move, index, tags } = await tagged();
  linkSync(at('1/a.cob'), at('2/link.cob'));
  await index();
  move('2/link.cob', '2/renamed.cob');
  await index();
  expect(await tags()).toEqual({ '1/a.cob': 'a', '1/b.cob': 'b', '2/renamed.cob': '' });
});

it('tells hard links apart by name when their folder is renamed', async () => {
  const { at, move, index, tag, tags } = await indexed({ 'd/z.cob': BOX });
  linkSync(at('d/z.cob'), at('d/a.cob'));
  await index();
  await tag('hero', 'd/z.cob');
  move('d', 'e');
  await index();
  expect(await tags()).toEqual({ 'e/a.cob': '', 'e/z.cob': 'hero' });
});

it("asks about a copy of a removed root's file, and keeps the tags for that file", async () => {
  const { api, folder, at, root, index, tags } = await tagged();
  await answer(api.roots[':id'].$delete({ param: { id: String((await root()).id) } }));
  await index();
  put(folder, { '2/copy.cob': model('A') });
  expect(await index()).toMatchObject({ questions: 1 });
  expect(await index(at('1'))).toMatchObject({ questions: 0 });
  expect(await tags()).toEqual({ '1/a.cob': 'a', '1/b.cob': 'b', '2/copy.cob': '' });
});

it('does not go by an inode whose number is too large to be exact', () => {
  const idOf = (ino: number, size: number) =>
    stateOf('a.cob', Object.assign(statSync('.'), { ino, size, birthtimeMs: 1, mtimeMs: 1 }))
      .fileId;
  expect(idOf(7, 1)).toBe(idOf(7, 2));
  expect(idOf(2 ** 60, 1)).not.toBe(idOf(2 ** 60, 2));
});

describe('identical copies', () => {
  async function ambiguous() {
    const library = await tagged();
    put(library.folder, { '2/x.cob': model('A'), '2/y.cob': model('A') });
    rmSync(library.at('1/a.cob'));
    expect(await library.index()).toMatchObject({ questions: 1 });
    const [question] = await library.questions();
    const param = { id: String(question.id) };
    const reply = (asset: number | null) =>
      answer(library.api.questions[':id'].$post({ param, json: { asset } }));
    return { ...library, question, reply };
  }

  it('lead to a question, whose answer gets the tags', async () => {
    const { at, tags, question, questions, reply } = await ambiguous();
    expect(await tags()).toEqual({ '1/b.cob': 'b', '2/x.cob': '', '2/y.cob': '' });
    expect(question).toMatchObject({
      path: at('1/a.cob'),
      data: 'a',
      candidates: ['2/x.cob', '2/y.cob'].map((it) => ({ path: at(it), reason: 'same-bytes' })),
    });
    await reply(question.candidates[1].id);
    expect(await tags()).toEqual({ '1/b.cob': 'b', '2/x.cob': '', '2/y.cob': 'a' });
    expect(await questions()).toEqual([]);
    await expect(reply(null)).rejects.toThrow('no longer open');
  });

  it('that are all turned down leave the tags for the file itself', async () => {
    const { folder, index, tags, questions, reply } = await ambiguous();
    await reply(null);
    expect(await questions()).toEqual([]);
    put(folder, { '1/a.cob': model('A') });
    await index();
    expect(await tags()).toMatchObject({ '1/a.cob': 'a', '2/x.cob': '', '2/y.cob': '' });
  });

  it('are told apart by their folders when all move to another disk', async () => {
    const { at, tag, tags, index } = await indexed({ 'old/x/a.cob': BOX, 'old/y/a.cob': BOX });
    await tag('x', 'old/x/a.cob');
    await tag('y', 'old/y/a.cob');
    copyAndDelete(at('old'), at('new'), false);
    await index();
    expect(await tags()).toEqual({ 'new/x/a.cob': 'x', 'new/y/a.cob': 'y' });
  });

  it("don't inherit from a deleted one just by being left over", async () => {
    const { folder, at, tag, tags, index } = await indexed({ 'a.cob': BOX, 'b.cob': BOX });
    await tag('b', 'b.cob');
    put(folder, { 'x/a.cob': BOX, 'x/copy of a.cob': BOX });
    for (const name of ['a.cob', 'b.cob']) rmSync(at(name));
    expect(await index()).toMatchObject({ questions: 1 });
    expect(await tags()).toEqual({ 'x/a.cob': '', 'x/copy of a.cob': '' });
  });
});
