import { gzipSync, zstdCompressSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { painted, quarters } from '../../images/pictures.fixture.ts';
import { readAs } from '../context.fixture.ts';
import { identify, READERS } from '../registry.ts';
import { blendFile } from './blend.fixture.ts';
import { unpackedStart } from './unpacked-start.ts';

const refusalOf = (name: string, contents: string | Uint8Array) =>
  readAs(name, contents).then(
    () => expect.unreachable(),
    (error) => error,
  );
const formatOf = (name: string, start: string) =>
  identify(name, Buffer.from(start, 'latin1'))?.format;

it('gives each extension and each name to one reader', () => {
  for (const list of [READERS.flatMap((it) => it.extensions), READERS.map((it) => it.format)]) {
    expect(list.filter((it, index) => list.indexOf(it) !== index)).toEqual([]);
  }
});

it.each([
  ['Room.MAX', '\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1', 'max'],
  ['scan.max', 'ViGFk', undefined],
  ['rig.ma', '//Maya ASCII 2018 scene', 'maya'],
  ['notebook.ma', '(*^ ::[ Information =', undefined],
  ['tiger.x', 'xof 0302txt 0064', 'x'],
  ['Lexer.x', '{\nmodule Lexer where', undefined],
  ['wing.ac', '\xff\xfeA\0C\x003\0D\0b\0\r\0', 'ac'],
  ['wing.ac', '\xef\xbb\xbfAC3Db\n', 'ac'],
  ['configure.ac', 'AC_INIT([vitrine])', undefined],
  ['ogre.mdl', 'IDPO\x06\0\0\0', 'mdl'],
  ['plant.mdl', 'Model {\n  Name "plant"', undefined],
  ['tune.abc', 'X:1\nT:Reel', undefined],
  ['cube.off', '# A cube\r\n\r\nOFF\r\n8 6 0', 'off'],
  ['rule.off', '# Switched off\nallow all', undefined],
  ['chair.usdz', 'PK\x03\x04', 'usd'],
  ['amiga.obj', 'FORM\0\0\0\x40LWOBPNTS', 'lwo'],
])('takes %s that starts %j for %s', (name, start, format) => {
  expect(formatOf(name, start)).toBe(format);
});

it('says what a file is, and what to do', async () => {
  expect(await refusalOf('boat.lwo', 'FORM\0\0\0\x04LWO2')).toMatchObject({
    code: 'unsupported',
    message: expect.stringMatching(/LightWave object.* Open it in LightWave, and export/),
  });
});

describe('a .blend', () => {
  const PACKERS = { gzip: gzipSync, zstd: zstdCompressSync };
  const picture = painted(5, 3, (x, y) => [x * 50, y * 100, 7, 255 - x]);
  const previewOf = async (file: Buffer) => (await refusalOf('a.blend', file)).preview?.decode();
  const inFrames = (file: Buffer) =>
    Buffer.concat([file.subarray(0, 200), file.subarray(200)].map((it) => zstdCompressSync(it)));

  it.each([
    ['BLENDER_v250', '2.50'],
    ['BLENDER_V262', '2.62'],
    ['BLENDER-V279', '2.79'],
    ['BLENDER-v402', '4.2'],
    ['BLENDER17-01v0500', '5.0'],
  ])('that starts %s gives its version and preview', async (header, version) => {
    const { code, message, preview } = await refusalOf('a.blend', blendFile(header, picture));
    expect([code, preview.decode()]).toEqual(['unsupported', picture]);
    expect(message).toContain(`Blender ${version},`);
  });

  it.each(Object.entries({ ...PACKERS, inFrames }))('gives it through %s', async (_, pack) => {
    expect(await previewOf(pack(blendFile('BLENDER-v300', picture)))).toEqual(picture);
    const large = quarters(256);
    const found = await previewOf(pack(blendFile('BLENDER-v300', large)));
    expect(Buffer.compare(found.data, large.data)).toBe(0);
  });

  it.each(Object.entries(PACKERS))('is unpacked from %s only as needed', async (_, pack) => {
    const { length } = await unpackedStart(pack(Buffer.alloc(8_000_000)), 100_000);
    expect(length).toBeGreaterThanOrEqual(100_000);
    expect(length).toBeLessThan(500_000);
  });

  it('gives its preview though its end is lost', async () => {
    const file = gzipSync(blendFile('BLENDER-v279', picture), { level: 0 });
    expect(await previewOf(file.subarray(0, -500))).toEqual(picture);
  });

  it('is listed without a preview if it has none, or half of one', async () => {
    const cut = blendFile('BLENDER-v279', picture).subarray(0, 250);
    for (const file of [blendFile('BLENDER_v248'), cut]) {
      const { code, preview } = await refusalOf('a.blend', file);
      expect([code, preview]).toEqual(['unsupported', undefined]);
    }
  });

  it('is damaged if it holds something else', async () => {
    for (const file of ['A recipe for a smoothie', gzipSync('A recipe'), Buffer.of(31, 139, 0)]) {
      expect((await refusalOf('a.blend', file)).code).toBe('damaged');
    }
  });
});
