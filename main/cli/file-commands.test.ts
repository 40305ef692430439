// The commands that work on files, and need no library.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readValidGlb, volumeOf } from '../export/glb.fixture.ts';
import { COBOL, namesIn, scratch } from '../files/scratch.fixture.ts';
import { box, boxFile } from '../formats/truespace/box.fixture.ts';
import { channel } from '../formats/truespace/write/channels.ts';
import { writeTrueSpace } from '../formats/truespace/write/file.ts';
import { image } from '../formats/truespace/write/images.ts';
import { mesh } from '../formats/truespace/write/objects.ts';
import { decodeImage } from '../images/codecs.ts';
import { hueOf, pixelAt, pngFile, quarters } from '../images/pictures.fixture.ts';
import { terminalIn } from './command.fixture.ts';

const BOX = boxFile({ name: 'Crate', color: [1, 0, 0] });
const SLIDE = channel({
  type: 'Move',
  keys: [0, 45].map((frame) => ({ frame, value: [frame, 0, 0] })),
});
const RICH = writeTrueSpace([mesh({ ...box(), children: [SLIDE] }), image(quarters(4))], 'ascii');
const STACK_TRACE = /^\s+at /m;

describe('inspect', () => {
  it('describes a file in JSON, with absolute paths', async () => {
    const model = boxFile({ name: 'Crate', color: [1, 0.5, 0], texture: 'C:\\TS\\AXE.PNG' });
    const folder = scratch({ 'a.cob': model, 'maps/axe.png': pngFile(quarters()) });
    const report = await terminalIn(folder).json('inspect', 'a.cob');
    expect(report).toMatchObject({
      exit: 0,
      path: join(folder, 'a.cob'),
      format: 'cob',
      triangles: 12,
      bounds: { min: [0, 0, 0], max: [2, 3, 4] },
      nodes: [{ name: 'Crate', kind: 'mesh', parent: null }],
      materials: [{ color: [1, 0.5, 0] }],
      textures: [
        { reference: 'C:\\TS\\AXE.PNG', status: 'relocated', path: join(folder, 'maps/axe.png') },
      ],
      chunks: [{ type: 'PolH', offset: 32 }, { type: 'Mat1' }, { type: 'END' }],
      warnings: [],
    });
    expect(report.chunks[0]).not.toHaveProperty('fields');
  });

  it('lists images and animations, and decodes fields when asked', async () => {
    const report = await terminalIn(scratch({ 'a.cob': RICH })).json(
      'inspect',
      'a.cob',
      '--fields',
    );
    expect(report.images).toMatchObject([{ source: 'CImg', width: 4, height: 4 }]);
    expect(report.animations).toEqual([{ name: 'Global', channels: 1, seconds: 1.5 }]);
    expect(report.chunks.find(({ type }) => type === 'CImg').fields).toMatchObject({ width: 4 });
  });

  it('prints a table', async () => {
    const { stdout } = await terminalIn(scratch({ 'a.cob': BOX })).run('inspect', 'a.cob');
    expect(stdout).toContain('12 triangles; 2 x 3 x 4');
    expect(stdout).toMatch(/Crate +mesh\n[^]*#ff0000\n[^]*PolH +1 /);
  });

  it('succeeds with a warning when some of a cut-off file is whole', async () => {
    const folder = scratch({ 'a.cob': BOX.subarray(0, -30) });
    expect(await terminalIn(folder).json('inspect', 'a.cob')).toMatchObject({
      exit: 0,
      triangles: 12,
      warnings: expect.arrayContaining([expect.objectContaining({ code: 'damaged' })]),
    });
  });

  it.each([
    ['cut.cob', 'damaged'],
    ['empty.cob', 'damaged'],
    ['payroll.cob', 'not-a-model'],
    ['absent.cob', 'not-found'],
    ['folder.cob', 'unreadable'],
  ])('fails on %s in one line that names it', async (name, code) => {
    const folder = scratch({
      'cut.cob': BOX.subarray(0, 100),
      'empty.cob': '',
      'payroll.cob': COBOL,
      'folder.cob/x': '',
    });
    const { json, run } = terminalIn(folder);
    const [report, plain] = await Promise.all([json('inspect', name), run('inspect', name)]);
    expect(report).toMatchObject({ exit: 1, path: join(folder, name), error: { code } });
    expect(plain).toEqual({ status: 1, stdout: '', stderr: expect.stringContaining(name) });
    expect(plain.stderr.trimEnd()).not.toContain('\n');
  });
});

describe('thumbnail', () => {
  it('draws a PNG of the size asked for, and of 256 otherwise', async () => {
    const folder = scratch({ 'a.cob': BOX });
    const { json, run } = terminalIn(folder);
    expect(await run('thumbnail', 'a.cob', '--out', 'new/a.png')).toMatchObject({
      status: 0,
      stdout: `${join(folder, 'new/a.png')}\n`,
    });
    expect(await json('thumbnail', 'a.cob', '--out', 'b.png', '--size', '40')).toMatchObject({
      exit: 0,
    });
    const [usual, small] = ['new/a.png', 'b.png'].map(
      (it) => decodeImage(readFileSync(join(folder, it))).pixels,
    );
    expect([usual.width, usual.height, small.width]).toEqual([256, 256, 40]);
    expect([pixelAt(usual, 128, 128), pixelAt(usual, 0, 0)].map(hueOf)).toEqual(['red', 'clear']);
  });

  it("draws a model whose texture won't decode, and says so", async () => {
    const cut = pngFile(quarters()).subarray(0, 50);
    const folder = scratch({ 'a.cob': boxFile({ texture: 'map.png' }), 'map.png': cut });
    expect(await terminalIn(folder).json('thumbnail', 'a.cob', '--out', 'a.png')).toMatchObject({
      exit: 0,
      warnings: [{ code: 'texture-unreadable', message: expect.stringContaining('map.png') }],
    });
  });

  it('says that a picture named as another kind is a PNG', async () => {
    const { json } = terminalIn(scratch({ 'a.cob': BOX }));
    expect(await json('thumbnail', 'a.cob', '--out', 'a.jpg')).toMatchObject({
      exit: 0,
      warnings: [{ message: 'a.jpg is a PNG, whatever its name says.' }],
    });
    expect(await json('thumbnail', 'a.cob', '--out', 'A.PNG')).toMatchObject({ warnings: [] });
  });

  it('writes nothing for a bad file, and never over a model', async () => {
    const folder = scratch({ 'a.cob': BOX, 'empty.cob': '' });
    const { run } = terminalIn(folder);
    expect((await run('thumbnail', 'empty.cob', '--out', 'a.png')).status).toBe(1);
    expect((await run('thumbnail', 'a.cob', '--out', 'a.cob')).status).toBe(2);
    expect(namesIn(folder)).toEqual(['a.cob', 'empty.cob']);
    expect(readFileSync(join(folder, 'a.cob')).equals(BOX)).toBe(true);
  });
});

describe('images', () => {
  it('saves each image pixel for pixel under a name of its own, past a bad file', async () => {
    const folder = scratch({ 'x/a.cob': RICH, 'y/a.cob': RICH, 'empty.cob': '' });
    const report = await terminalIn(folder).json(
      'images',
      'x/a.cob',
      'empty.cob',
      'y/a.cob',
      '--out',
      'out',
    );
    const size = { source: 'CImg', width: 4, height: 4 };
    const images = ['x', 'y'].map((it) => ({ file: join(folder, it, 'a.cob'), ...size }));
    expect(report).toMatchObject({ exit: 1, images });
    expect(namesIn(join(folder, 'out'))).toHaveLength(2);
    for (const { path } of report.images) {
      expect([...decodeImage(readFileSync(path)).pixels.data]).toEqual([...quarters(4).data]);
    }
  });

  it('prints a table', async () => {
    const { stdout } = await terminalIn(scratch({ 'a.cob': RICH })).run(
      'images',
      'a.cob',
      '--out',
      '.',
    );
    expect(stdout).toMatch(/^CImg +4 x 4 +\S+a-Image\.png\n1 image saved\n$/);
  });
});

describe('export', () => {
  const TO_GLB = ['--to', 'glb', '--out', 'out'];

  it("keeps a folder's tree, passes over COBOL, and does the rest when one file fails", async () => {
    const folder = scratch({
      'in/a.cob': BOX,
      'in/cut.cob': BOX.subarray(0, 100),
      'in/payroll.cob': COBOL,
      'in/sub/a.cob': BOX,
    });
    const done = (name: string) => ({
      source: join(folder, `in/${name}.cob`),
      status: 'done',
      outputs: [join(folder, `out/${name}.glb`)],
      warnings: [],
    });
    expect(await terminalIn(folder).json('export', 'in', 'in/a.cob', ...TO_GLB)).toMatchObject({
      exit: 1,
      files: [
        done('a'),
        { status: 'failed', outputs: [], error: { code: 'damaged' } },
        done('sub/a'),
      ],
    });
    const document = await readValidGlb(readFileSync(join(folder, 'out/sub/a.glb')));
    expect(volumeOf(document)).toBeCloseTo(2 * 3 * 4);
  });

  it('keeps an output that exists unless told otherwise, and can leave animation out', async () => {
    const folder = scratch({ 'a.cob': RICH });
    const clipsAfter = async (...flags: string[]) => {
      const { status, stdout } = await terminalIn(folder).run(
        'export',
        'a.cob',
        ...TO_GLB,
        ...flags,
      );
      const document = await readValidGlb(readFileSync(join(folder, 'out/a.glb')));
      return [status, stdout.split('\n').at(-2), document.getRoot().listAnimations().length];
    };
    expect(await clipsAfter('--no-animation')).toEqual([0, '1 done, 0 skipped, 0 failed', 0]);
    expect(await clipsAfter()).toEqual([0, '0 done, 1 skipped, 0 failed', 0]);
    expect(await clipsAfter('--existing', 'replace')).toEqual([
      0,
      '1 done, 0 skipped, 0 failed',
      1,
    ]);
  });

  it('names a source that is missing, and a destination that is no folder', async () => {
    const folder = scratch({ 'a.cob': BOX, out: '' });
    const { status, stderr } = await terminalIn(folder).run('export', 'absent', 'a.cob', ...TO_GLB);
    expect(status).toBe(1);
    expect(stderr).toContain(`Can't read ${join(folder, 'absent')}: it does not exist.`);
    expect(stderr).toContain(`Can't write ${join(folder, 'out')}`);
  });
});

it('makes no library for a command that needs none', async () => {
  const { run, home } = terminalIn(scratch({ 'a.cob': RICH }));
  const calls = [
    'inspect a.cob',
    'thumbnail a.cob --out a.png',
    'images a.cob --out .',
    'export a.cob --to glb --out .',
    'search box',
    '--help',
    '--version',
  ];
  const results = await Promise.all(calls.map((call) => run(...call.split(' '))));
  expect(results.map(({ status }) => status)).toEqual(calls.map(() => 0));
  expect(namesIn(home)).toEqual([]);
});

describe('a wrong call', () => {
  it.each([
    'inspect',
    'thumbnail a.cob --out a.png --size 0',
    'export a.cob --to doc --out out',
    'export --to glb --out out',
    'search --limt 3',
    'tag rename hero a.cob',
    'serve --port 70000',
    'serach',
  ])('exits with 2: %s', async (call) => {
    const { status, stdout, stderr } = await terminalIn(scratch({ 'a.cob': BOX })).run(
      ...call.split(' '),
    );
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toMatch(/\w/);
    expect(stderr).not.toMatch(STACK_TRACE);
  });

  it('is reported in JSON when that was asked for', async () => {
    const report = await terminalIn(scratch()).json('inspect');
    expect(report).toMatchObject({ exit: 2, error: { code: 'invalid-request' } });
  });
});

it('keeps control characters in names off the terminal', async () => {
  const odd = '\x1b[2J\x07\u009b';
  const folder = scratch({
    [`${odd}.cob`]: boxFile({ name: odd, texture: odd }),
    [`${odd}.q3o`]: '',
  });
  const { run } = terminalIn(folder);
  const results = [await run('index', '.')].concat(
    await Promise.all([
      run('search'),
      run('search', '--json'),
      run('inspect', `${odd}.cob`, '--fields'),
      run('export', '.', '--to', 'glb', '--out', 'out'),
      run('inspect', 'a.cob', `-${odd}.cob`),
    ]),
  );
  for (const { stdout, stderr } of results) {
    expect(stdout + stderr).toContain('[2J');
    expect(stdout + stderr).not.toMatch(/[^\P{Cc}\n]/u);
  }
});
