import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Model } from '../../../shared/model.ts';
import { countTriangles, measureBounds } from '../../geometry/measure.ts';
import { box, boxFile } from './box.fixture.ts';
import { crate, ENCODINGS, messagesOf, readDrafts, typed } from './drafts.fixture.ts';
import { randomScene } from './random-scene.fixture.ts';
import { trueSpaceReader } from './reader.ts';
import { encode, type Field } from './write/fields.ts';
import { draft, writeTrueSpace, type Draft } from './write/file.ts';
import { material } from './write/materials.ts';
import { group, placed, polyhedron } from './write/objects.ts';

it('knows a file by its header, and COBOL by the lack of one', () => {
  for (const encoding of ENCODINGS) expect(trueSpaceReader.sniff(boxFile({ encoding }))).toBe(true);
  expect(trueSpaceReader.sniff(Buffer.from('       IDENTIFICATION DIVISION.'))).toBe(false);
});

it('reads a random scene the same from every encoding', async () => {
  const meaningOf = (model: Model) => ({
    ...model,
    description: undefined,
    readFields: undefined,
    chunks: model.chunks.map(({ type, id, parent }) => ({ type, id, parent })),
    images: model.images.map((image) => image.decode()),
    animations: model.animations.map(({ name, decode }) => [
      name,
      decode(() => expect.unreachable()),
    ]),
  });
  const property = fc.property(randomScene, (drafts) => {
    const [ascii, little, big] = ENCODINGS.map((it) => meaningOf(readDrafts(it, ...drafts)));
    expect(ascii.warnings.filter(({ code }) => code === 'damaged')).toEqual([]);
    expect(little).toEqual(ascii);
    expect(big).toEqual(ascii);
  });
  await fc.assert(property, { seed: 3, numRuns: 60 });
});

it('reads a name in Windows-1252 from a binary file', () => {
  const bytes = Buffer.from(boxFile({ name: 'caf? ?' }));
  bytes.write('caf\xe9 \x80', bytes.indexOf('caf?'), 'latin1');
  expect(trueSpaceReader.read(bytes).nodes[0].name).toBe('café €');
});

it('goes on after a binary chunk whose size is wrong, and says so', () => {
  const model = readDrafts('little-endian', { ...crate(), stated: { size: 40 } }, crate());
  expect(model.meshes).toHaveLength(2);
  expect(messagesOf(model)).toEqual([
    expect.stringContaining('PolH at byte 32 does not end where it says.'),
  ]);
});

describe.each(ENCODINGS)('in %s', (encoding) => {
  const read = (...drafts: Draft[]) => readDrafts(encoding, ...drafts);
  const paint = material({ color: [1, 0, 0] });

  describe('the chunk table', () => {
    it('tiles the file, with each chunk under its parent', () => {
      const bytes = writeTrueSpace([group({ children: [crate({ children: [paint] })] })], encoding);
      const { chunks } = trueSpaceReader.read(bytes);
      expect(chunks).toMatchObject([
        { type: 'Grou', version: '0.01', parent: null, offset: 32 },
        { type: 'PolH', version: '0.06', parent: 0 },
        { type: 'Mat1', parent: 1 },
        { type: 'END', version: '1.00', parent: null },
      ]);
      const ends = chunks.map(({ offset, headerSize, size }) => offset + headerSize + size);
      expect(ends).toEqual([...chunks.slice(1).map(({ offset }) => offset), bytes.length]);
    });

    it('takes the type of a Nail channel of unknown size for no chunk', () => {
      const head = typed('name s(Global) type s(Nail)', 'flags hx(0) frames h(1)');
      const key = typed('time f(0) acc f(0) object s(B1) position f(1 2 3)');
      const nailed = { ...draft('Chan', 9, [head, key]), stated: { size: -1 } };
      const { chunks } = read(crate({ children: [nailed] }));
      expect(chunks.map(({ type }) => type)).toEqual(['PolH', 'Chan', 'END']);
    });

    it.each([undefined, { size: -1 }])(
      'lists and skips an unknown chunk, with %j stated',
      (stated) => {
        const unknown = { ...draft('Zyx1', 3, typed('l(1 2 3)')), stated };
        const model = read(
          { ...crate({ name: 'Grou PolH', children: [unknown, { ...paint, stated }] }), stated },
          crate(),
        );
        expect(model.chunks.map(({ type }) => type)).toEqual([
          'PolH',
          'Zyx1',
          'Mat1',
          'PolH',
          'END',
        ]);
        expect(model.readFields(1)).toBeUndefined();
        expect(model).toMatchObject({ warnings: [], materials: [{ color: [1, 0, 0] }] });
        expect(countTriangles(model)).toBe(24);
      },
    );

    it('takes what it knows from a newer version', () => {
      const newer = (it: Draft) => ({
        ...it,
        version: 31,
        data: [it.data, typed('Future l(1 2 3 4 5 6 7 8 9)')],
      });
      const model = read(newer(group({ children: [newer(crate({ children: [newer(paint)] }))] })));
      expect(model).toMatchObject({ warnings: [], materials: [{ color: [1, 0, 0] }] });
      expect(countTriangles(model)).toBe(12);
    });

    it('takes parent 0 as none, even after a chunk with that id', () => {
      expect(read({ ...group({}), stated: { id: 0 } }, crate()).nodes[1].parent).toBeNull();
    });

    it('breaks loops of parents', () => {
      const looped = (id: number, parent: number) => ({ ...crate(), stated: { id, parent } });
      const { nodes } = read(looped(1, 2), looped(2, 1), looped(3, 3));
      expect(nodes.map(({ parent }) => parent)).toEqual([null, 0, null]);
    });

    it('follows groups 100,000 deep', () => {
      const DEPTH = 100_000;
      const bytes = encode(group({}).data, encoding);
      const data = encoding === 'ascii' ? bytes.toString() : bytes;
      const chain = Array.from({ length: DEPTH }, (_, i) => ({
        ...draft('Grou', 1, data),
        stated: { parent: i },
      }));
      const model = trueSpaceReader.read(
        writeTrueSpace([...chain, { ...crate(), stated: { parent: DEPTH } }], encoding),
      );
      expect(model.nodes[DEPTH].parent).toBe(DEPTH - 1);
      expect(measureBounds(model)?.max).toEqual([2, 3, 4]);
    });
  });

  describe('damage', () => {
    const hull = (data: Field) => draft('PolH', 6, [placed({ name: 'Hull' }), data]);
    const noPoints = typed('World Vertices l(0)', 'Texture Vertices l(0)');

    it.each([
      ['vertices', typed('World Vertices l(2000000000)')],
      ['vertices, negative', typed('World Vertices l(-5)')],
      ['UVs', typed('World Vertices l(0)', 'Texture Vertices l(2000000000)')],
      ['faces', [noPoints, typed('Faces l(2000000000)')]],
    ])('costs only the mesh that lies about its %s', (_, data) => {
      const model = read(hull(data), crate());
      expect(model.nodes).toMatchObject([{ name: 'Crate' }]);
      expect(messagesOf(model)).toEqual([
        expect.stringMatching(/^damaged: PolH "Hull" at byte 32 is damaged .* do not fit\.$/),
      ]);
    });

    it('is reported when a mesh has more faces than it counts', () => {
      const [points, uvs, [, , , rings]] = polyhedron(box()) as Field[][];
      const model = read(hull([points, uvs, typed('Faces l(4)'), rings]));
      expect(countTriangles(model)).toBe(8);
      expect(messagesOf(model)).toEqual([
        expect.stringContaining('PolH "Hull" at byte 32 goes on past its last face.'),
      ]);
    });

    it('is reported for a chunk that has not even a name', () => {
      expect(messagesOf(read(draft('Grou', 1, []), crate()))).toEqual([
        expect.stringMatching(/^damaged: Grou at byte 32 is damaged/),
      ]);
    });

    it('is reported when only the material of a mesh is left', () => {
      expect(messagesOf(read({ ...paint, stated: { parent: 99 } }, crate()))).toEqual([
        'damaged: Mat1 at byte 32 belongs to an object that is missing.',
      ]);
    });

    it('says where a file breaks off, and what was recovered', () => {
      const bytes = Buffer.from(
        writeTrueSpace([crate(), crate(), crate({ name: 'Hull' })], encoding),
      );
      const at = bytes.lastIndexOf('PolH');
      expect(messagesOf(trueSpaceReader.read(bytes.subarray(0, at + 200)))).toEqual([
        `damaged: The file breaks off in PolH "Hull" at byte ${at.toLocaleString('en')}, before its END chunk. 2 of 3 meshes were recovered, and whatever followed is lost.`,
      ]);
    });

    it('is never passed over, wherever a file is cut', () => {
      const bytes = boxFile({ encoding, texture: 'a.bmp' });
      for (let length = 1; length < bytes.length; length++) {
        let problem;
        try {
          [problem] = trueSpaceReader.read(bytes.subarray(0, length)).warnings;
        } catch (error) {
          problem = error;
        }
        expect(problem, `cut at ${length}`).toMatchObject({ code: 'damaged' });
      }
    });

    it('is a failure when nothing is whole', () => {
      expect(() => trueSpaceReader.read(boxFile({ encoding }).subarray(0, 200))).toThrow(
        'No mesh could be recovered.',
      );
    });
  });
});
