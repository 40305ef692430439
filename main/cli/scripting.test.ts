// What a script can get wrong without noticing.
import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratch } from '../files/scratch.fixture.ts';
import { boxFile } from '../formats/truespace/box.fixture.ts';
import { pngFile, quarters } from '../images/pictures.fixture.ts';
import { Store } from '../library/store.ts';
import { terminalIn } from './command.fixture.ts';

async function indexed() {
  const folder = scratch({
    'ships/hull.cob': boxFile({ texture: 'oak.png' }),
    'ships/oak.png': pngFile(quarters()),
    'old/ships/mast.cob': boxFile(),
  });
  const terminal = terminalIn(folder);
  await terminal.run('index', '.');
  return { ...terminal, at: (path: string) => join(folder, path) };
}

it('takes a query as a terminal means it', async () => {
  const { run, json } = await indexed();
  await run('set', 'ships/hull.cob', '--licence', 'CC-BY-NC');
  for (const query of ['in:./ships', 'uses:ships/oak.png', 'license:nc']) {
    expect(await json('search', query), query).toMatchObject({
      total: 1,
      assets: [{ licence: 'CC-BY-NC' }],
    });
  }
  expect((await run('search', '-mast', '--', '-keel')).stdout).toContain('hull.cob');
  expect((await run('search', '-is:faild')).stderr).toContain('as text: "is:faild"');
});

it('says how many unread models a search and an export leave out', async () => {
  const { run, library } = await indexed();
  const store = Store.openForWriting(library);
  store.run('UPDATE assets SET needs_reading = 1');
  store.run('DELETE FROM readings WHERE asset_id = (SELECT min(id) FROM assets)');
  store[Symbol.dispose]();
  for (const command of [
    ['search'],
    ['export', '--query', 'cob', '--to', 'stl', '--out', scratch()],
  ]) {
    expect((await run(...command)).stderr).toContain('leaves out 1 model not read yet');
  }
});

it.each([[['data', 'export']], [['catalogue', '--out']]])(
  'keeps a good file from %j of a library that is not there',
  async (command) => {
    const folder = scratch({ good: 'Years of work' });
    const { json, library } = terminalIn(folder);
    for (const call of ['first', 'again'])
      expect(await json(...command, 'new'), call).toMatchObject({ exit: 0 });
    expect(await json(...command, 'good')).toMatchObject({ exit: 1, error: { code: 'not-found' } });
    expect([readFileSync(join(folder, 'good'), 'utf8'), existsSync(library)]).toEqual([
      'Years of work',
      false,
    ]);
  },
);

it('writes through a link and into a pipe, and not over a model behind a link', async () => {
  const { run, at } = await indexed();
  const target = join(scratch({ 'b.json': '' }), 'b.json');
  chmodSync(target, 0o600);
  symlinkSync(target, at('latest.json'));
  await run('data', 'export', 'latest.json');
  expect(readFileSync(target, 'utf8')).toContain('"vitrine"');
  expect(statSync(target).mode & 0o777).toBe(0o600);

  execFileSync('mkfifo', [at('pipe')]);
  const [csv] = await Promise.all([
    readFile(at('pipe'), 'utf8'),
    run('catalogue', '--out', 'pipe'),
  ]);
  expect(csv).toContain('mast.cob');

  symlinkSync(at('ships/hull.cob'), at('hull.png'));
  expect(await run('thumbnail', 'old/ships/mast.cob', '--out', 'hull.png')).toMatchObject({
    status: 2,
  });
});

it('makes the target of a link, and leaves one that is read-only', async () => {
  const { run, at } = await indexed();
  const target = join(scratch(), 'a.csv');
  symlinkSync(target, at('between'));
  symlinkSync('between', at('latest.csv'));
  await run('catalogue', '--out', 'latest.csv');
  chmodSync(target, 0o444);
  expect((await run('data', 'export', 'latest.csv')).stderr).toContain('it is read-only');
  expect(readFileSync(target, 'utf8')).toContain('mast.cob');
});

it('follows ".." from where a linked folder lies, and refuses a circle of links', async () => {
  const { run, at } = await indexed();
  const far = scratch({ 'deep/x.txt': '' });
  symlinkSync(join(far, 'deep'), at('near'));
  symlinkSync('near/../a.csv', at('latest.csv'));
  await run('catalogue', '--out', 'latest.csv');
  expect(readFileSync(join(far, 'a.csv'), 'utf8')).toContain('mast.cob');
  symlinkSync('one', at('two'));
  symlinkSync('two', at('one'));
  expect((await run('catalogue', '--out', 'one')).stderr).toContain('lead in a circle');
});

it('adds a file, and nothing else, to its own standard output', async () => {
  const folder = scratch({ log: 'Before\n' });
  symlinkSync('/dev/fd/1', join(folder, 'out'));
  const variables = { VITRINE_LIBRARY: (await indexed()).library };
  const { run } = terminalIn(folder, variables, ['/bin/sh', '-c', '"$@" >> log', 'sh']);
  await run('data', 'export', 'out');
  const [, json] = readFileSync(join(folder, 'log'), 'utf8').split('Before\n');
  expect(JSON.parse(json)).toMatchObject({ vitrine: 1 });
});

it('says in one line that its output has no room', async () => {
  const { run } = terminalIn(scratch(), {}, ['/bin/sh', '-c', '"$@" > /dev/full', 'sh']);
  expect(await run('library')).toMatchObject({
    status: 1,
    stderr: "Can't write the output: the disk is full.\n",
  });
});
