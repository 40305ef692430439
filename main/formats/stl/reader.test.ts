import { describe, expect, it } from 'vitest';
import { countTriangles } from '../../geometry/measure.ts';
import {
  expectBracket,
  expectSurvivesDamage,
  FACES,
  POINTS,
  TEXT_VARIANTS,
  TRIANGLES,
} from '../bracket.fixture.ts';
import { readAs } from '../context.fixture.ts';
import { warningsOf } from '../soundness.fixture.ts';
import { Welder } from './welder.ts';

function ascii(name = 'bracket', faces = TRIANGLES) {
  const facets = faces.map((face) => {
    const corners = face.map((vertex) => `vertex ${POINTS[vertex].join(' ')}\n`).join('');
    return `facet normal 0 0 0\nouter loop\n${corners}endloop\nendfacet\n`;
  });
  return `solid ${name}\n${facets.join('')}endsolid ${name}\n`;
}

function binary({ title = '', count = 20, littleEndian = true, attributes = [0] } = {}) {
  const bytes = Buffer.alloc(84 + 50 * TRIANGLES.length);
  const view = new DataView(bytes.buffer);
  bytes.write(title, 'latin1');
  view.setUint32(80, count, littleEndian);
  TRIANGLES.forEach((triangle, facet) => {
    const at = 96 + facet * 50;
    const numbers = triangle.flatMap((vertex) => POINTS[vertex]);
    numbers.forEach((number, i) => view.setFloat32(at + i * 4, number, littleEndian));
    view.setUint16(at + 36, attributes[facet % attributes.length], littleEndian);
  });
  return bytes;
}

const read = (contents: string | Uint8Array) => readAs('part.stl', contents);

describe('an STL file', () => {
  it.each(TEXT_VARIANTS)('reads the same with %s', async (_, save) => {
    expectBracket(await read(save(ascii())));
  });

  it.each([
    ['everything on one line', ascii().replaceAll('\n', ' ')],
    ['keywords in its name', ascii('vertex facet solid')],
    ['no "solid" or "endsolid"', ascii().replace(/^(end)?solid.*\n/gm, '')],
    ['"end" as a word of its own', ascii().replaceAll('end', 'end ')],
    ['normals that are no numbers', ascii().replaceAll('normal 0 0 0', 'normal nan -1.#IND')],
    ['polygons', ascii('bracket', FACES)],
    ['binary data', binary()],
    ['the title "solid"', binary({ title: 'solid bracket\n'.padEnd(80) })],
    ['that title and a count of zero', binary({ title: 'solid'.padEnd(80), count: 0 })],
    ['too low a count', binary({ count: 7 })],
    ['a count that was never filled in', binary({ count: 2 ** 32 - 1 })],
    ['big-endian numbers', binary({ littleEndian: false })],
    ['zeros after it', Buffer.concat([binary(), Buffer.alloc(200)])],
    ['text after it', Buffer.concat([binary(), Buffer.from('endsolid'.padEnd(100))])],
  ])('reads the same with %s', async (_, contents) => {
    const model = await read(contents);
    expectBracket(model);
    expect(model.meshes[0].positions).toHaveLength(12 * 3);
    expect(model.conventions).toMatchObject({ up: 'z', metresPerUnit: null });
  });

  it('has a node for each solid that is not empty', async () => {
    const { nodes } = await read(ascii('left arm') + ascii('none', []) + ascii(''));
    expect(nodes.map(({ name }) => name)).toEqual(['left arm', 'part']);
  });

  it.each([
    ['VisCAM', '', [0xfc00, 0], [1, 0, 0, 1, 0.75, 0.75, 0.75, 1]],
    ['Materialise', 'COLOR=\0\xff\0\xff', [0x001f, 0x8000], [1, 0, 0, 1, 0, 1, 0, 1]],
    ['MeshLab', 'COLOR=\x7f\x7f\x7f MATERIAL=', [0x801f, 0xfc00], [1, 0, 0, 1, 0, 0, 1, 1]],
  ])("has %s's colours", async (_, title, attributes, palette) => {
    const { colors } = (await read(binary({ title, attributes }))).meshes[0];
    expect([...colors!.values]).toEqual(palette);
    expect([...colors!.indices.subarray(0, 7)]).toEqual([0, 0, 0, 1, 1, 1, 0]);
  });

  it.each([
    [{ title: 'COLOR=\0\xff\0\xff' }, [[0, 1, 0]]],
    [{ attributes: [0x801f] }, [[0, 0, 1]]],
    [{ attributes: [0xcccc] }, []],
  ])('has a material only for one true colour: %j', async (options, colors) => {
    expect((await read(binary(options))).materials.map(({ color }) => color)).toEqual(colors);
  });

  it.each([
    ['binary and cut', binary().subarray(0, -20), '19 of the 20 triangles'],
    ['ASCII and cut', ascii().slice(0, -37), 'cut off at line 139'],
    ['binary with NaN', binary().fill(0xff, 96, 100), '1 face'],
    ['ASCII with NaN', ascii().replace(/vertex \d/, 'vertex nan'), '1 face'],
  ])('gives what is whole when it is %s', async (_, contents, cause) => {
    const model = await read(contents);
    expect(countTriangles(model)).toBe(19);
    expect(warningsOf(model, 'damaged')).toContain(cause);
  });

  it('is refused when it is noise', async () => {
    const noise = new Uint8Array(2000).map((_, i) => Math.imul(i * i, 0x9e3779b1) >>> 24);
    await expect(read(noise)).rejects.toThrow('not an STL model');
  });

  it.each([
    ['EBU subtitles', Buffer.concat([Buffer.from('850STL25.01'.padEnd(99)), Buffer.alloc(9, 1)])],
    ['Spruce subtitles', '$FontName = Arial\n00:00:01:00 , 00:00:02:00 , A solid start\n'],
  ])('is no model when it holds %s', async (_, contents) => {
    await expect(read(contents)).rejects.toMatchObject({ code: 'not-a-model' });
  });

  it('survives damage', async () => {
    await expectSurvivesDamage('part.stl', binary({ attributes: [0xfc00, 0] }));
    await expectSurvivesDamage('part.stl', Buffer.from(ascii()));
  });
});

describe('Welder', () => {
  it('still knows its vertices after growing, and takes -0 for 0', () => {
    const welder = new Welder();
    const xs = Array.from({ length: 500 }, (_, i) => i);
    expect(xs.map((x) => welder.add(x, 0, 1))).toEqual(xs);
    expect(xs.map((x) => welder.add(x, -0, 1))).toEqual(xs);
  });
});
