import { readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { filesIn } from '../export/batch/batch.fixture.ts';
import { readValidGlb } from '../export/glb.fixture.ts';
import { namesIn, put, scratch } from '../files/scratch.fixture.ts';
import { zipFile } from '../files/zip.fixture.ts';
import { boxFile } from '../formats/truespace/box.fixture.ts';
import { terminalIn } from './command.fixture.ts';

const BOX = boxFile();

it('leaves only whole files when it is stopped or killed, and finishes when run again', async () => {
  const names = Array.from({ length: 500 }, (_, i) => `m${String(i).padStart(3, '0')}`);
  const folder = scratch(Object.fromEntries(names.map((name) => [`in/${name}.cob`, BOX])));
  const out = scratch();
  const call = ['export', 'in', '--to', 'glb', '--out', out];
  const { start, run } = terminalIn(folder);
  const outputs = () => readdirSync(out).filter((name) => name.endsWith('.glb'));
  const interrupt = async (signal: NodeJS.Signals) => {
    const [before, command] = [outputs().length, start(...call)];
    await expect
      .poll(() => outputs().length, { timeout: 45_000, interval: 2 })
      .toBeGreaterThan(before);
    return command.stop(signal);
  };

  expect(await interrupt('SIGINT')).toMatchObject({
    status: 130,
    stderr: expect.stringContaining('Run it again'),
  });
  expect(namesIn(out)).toEqual(outputs());
  await interrupt('SIGKILL');
  expect(readdirSync(out).length).toBe(outputs().length + 1);
  expect((await run(...call)).status).toBe(0);
  expect(namesIn(out)).toEqual(names.map((name) => `${name}.glb`));
  const distinct = new Set(outputs().map((name) => readFileSync(join(out, name), 'latin1')));
  expect(distinct.size).toBe(1);
  await readValidGlb(readFileSync(join(out, 'm000.glb')));
});

it('takes an archive that is named as it takes a folder', async () => {
  const folder = scratch({ 'kit.zip': zipFile({ 'a.cob': BOX, 'sub/b.cob': BOX }), 'c.cob': BOX });
  const { status } = await terminalIn(folder).run(
    'export',
    'kit.zip',
    '--to',
    'stl',
    '--out',
    'out',
  );
  expect([status, filesIn(join(folder, 'out'))]).toEqual([0, ['a.stl', 'sub/b.stl']]);
});

it('says why an archive that is named gives no model', async () => {
  const kit = zipFile({ 'a.cob': BOX });
  const files = {
    'kit.zip': kit,
    'cut.zip': kit.subarray(0, 60),
    'docs.zip': zipFile({ 'a.txt': BOX }),
  };
  const { run } = terminalIn(scratch(files));
  const { stderr } = await run('export', 'cut.zip', 'docs.zip', '--to', 'stl', '--out', 'out');
  expect(stderr).toMatch(/cut\.zip: .*(cut|incomplete|damaged)/);
  expect(stderr).toContain('docs.zip: This archive holds no model');
  expect((await run('inspect', 'kit.zip')).stderr).toContain('such as kit.zip!/a.cob');
});

it('saves a preset, lets flags override it, and shows the plan without writing', async () => {
  const folder = scratch({ 'in/sub/a.cob': BOX });
  const { json, run } = terminalIn(folder);
  const saved = await run('presets', 'save', 'Shop', '--preset', 'print', '--name', 'shop-{name}');
  expect(saved.stdout).toMatch(/^Shop +--to 3mf --name shop-\{name\} --unit mm .*--merge$/m);
  const plan = await json(
    'export',
    'in',
    '--preset',
    'shop',
    '--layout',
    'flat',
    '--out',
    'out',
    '--dry-run',
  );
  expect(plan).toMatchObject({
    exit: 0,
    files: [{ output: join(folder, 'out/shop-a.3mf'), exists: false }],
  });
  expect(filesIn(folder)).toEqual(['in/sub/a.cob']);
  expect((await json('presets', 'delete', 'SHOP')).presets.every((it) => it.builtIn)).toBe(true);
});

it('does not export its own outputs from a folder that holds the destination', async () => {
  const folder = scratch({ '=a.cob': BOX });
  const call = ['export', '.', '--to', 'collect', '--out', 'out', '--report', 'report.csv'];
  await terminalIn(folder).run(...call);
  expect(await terminalIn(folder).json(...call)).toMatchObject({ files: [{ status: 'skipped' }] });
  expect(readFileSync(join(folder, 'report.csv'), 'utf8')).toContain('=a.cob","skipped"');
});

it('says so when there is no model to export', async () => {
  const folder = scratch({ 'notes.txt': 'No model.' });
  expect(await terminalIn(folder).run('export', '.', '--to', 'glb', '--out', 'out')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('No model was found'),
  });
});

it('stands a PLY up for Blender', async () => {
  const folder = scratch({ 'a.cob': BOX });
  await terminalIn(folder).run(
    'export',
    'a.cob',
    '--preset',
    'blender',
    '--to',
    'ply',
    '--out',
    '.',
  );
  expect(readFileSync(join(folder, 'a.ply'), 'latin1')).toContain('comment Up axis: z\n');
});

it('exports nothing when the report has no place', async () => {
  const folder = scratch({ 'a.cob': BOX });
  const call = ['export', 'a.cob', '--to', 'stl', '--out', 'out', '--report', 'a.cob/r.csv'];
  expect(await terminalIn(folder).json(...call)).toMatchObject({ error: { code: 'unwritable' } });
  expect(namesIn(folder)).toEqual(['a.cob']);
});

it('adds, runs and removes a standing export', async () => {
  const folder = scratch({ 'in/a.cob': BOX });
  const { json, run } = terminalIn(folder);
  await run('index', 'in');
  expect(await json('standing', 'add', 'in', '--to', 'glb', '--out', 'out')).toMatchObject({
    exit: 0,
    exports: [{ exported: 1 }],
  });
  put(folder, { 'in/sub/b.cob': BOX });
  expect((await run('standing', 'run')).stdout).toContain('2 up to date');
  expect(await json('standing', 'remove', 'in')).toEqual({ exit: 0, exports: [] });
  expect(filesIn(join(folder, 'out'))).toEqual(['.vitrine-exports.jsonl', 'a.glb', 'sub/b.glb']);
});

it('takes a wrong option for a wrong call', async () => {
  const { run } = terminalIn(scratch({ 'a.cob': BOX }));
  const calls = ['', '--preset none', '--to glb --scale 0', '--to glb --name ../{name}'];
  const results = calls.map((flags) =>
    run('export', 'a.cob', '--out', 'out', ...flags.split(' ').filter(Boolean)),
  );
  expect((await Promise.all(results)).map(({ status }) => status)).toEqual([2, 2, 2, 2]);
});

it('leaves an offline model its output, when updating with a namesake', async () => {
  const folder = scratch({ 'usb/door.cob': BOX, 'props/door.cob': BOX });
  const { run } = terminalIn(folder);
  const update = (source: string) =>
    run('export', source, '--to', 'glb', '--out', 'out', '--existing', 'update');
  await run('index', 'usb');
  await update('usb');
  renameSync(join(folder, 'usb'), join(scratch(), 'usb'));
  await update('props');
  expect(filesIn(join(folder, 'out'))).toEqual([
    '.vitrine-exports.jsonl',
    'door-2.glb',
    'door.glb',
  ]);
});

it.each(['behind the disk', 'damaged'])(
  'passes a name on to a successor, though the library is %s',
  async (state) => {
    const folder = scratch({ 'in/ship.cob': BOX });
    const library = scratch();
    const { run } = terminalIn(folder, { VITRINE_LIBRARY: library });
    const update = () => run('export', 'in', '--to', 'glb', '--out', 'out', '--existing', 'update');
    await run('index', 'in');
    await update();
    writeFileSync(join(folder, 'in/ship.scn'), BOX);
    rmSync(join(folder, 'in/ship.cob'));
    if (state === 'damaged') writeFileSync(join(library, 'library.db'), 'x'.repeat(9000));
    expect(await update()).toMatchObject({ status: 0 });
    expect(filesIn(join(folder, 'out'))).toEqual(['.vitrine-exports.jsonl', 'ship.glb']);
  },
);

it('lets a standing export update what an export has replaced', async () => {
  const folder = scratch({ 'in/a.cob': BOX });
  const { run } = terminalIn(folder);
  await run('index', 'in');
  await run('standing', 'add', 'in', '--to', 'glb', '--out', 'out');
  await run('export', 'in', '--to', 'glb', '--out', 'out', '--existing', 'replace', '--scale', '2');
  expect(await run('standing', 'run')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('1 up to date'),
  });
});
