import { describe, expect, it } from 'vitest';
import type { Vec3 } from '../../../shared/model.ts';
import { measureBounds } from '../../geometry/measure.ts';
import { crate, messagesOf } from './drafts.fixture.ts';
import { trueSpaceReader } from './reader.ts';
import { writeTrueSpace } from './write/file.ts';
import { thumbnail } from './write/images.ts';
import { material } from './write/materials.ts';
import { group, light } from './write/objects.ts';

const paint = material({ color: [1, 0, 0], texture: { path: 'C:\\Old maps\\é.bmp' } });
const CLEAN = Buffer.from(
  writeTrueSpace(
    [
      thumbnail({ width: 1, height: 1, data: Uint8Array.of(1, 2, 3, 255) }),
      group({
        name: 'Parent café',
        children: [crate({ children: [paint] }), crate({ name: 'Lid' })],
      }),
    ],
    'ascii',
  ),
).toString();

const read = (file: string | Uint8Array) => trueSpaceReader.read(Buffer.from(file));
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

function meaningOf(file: string | Uint8Array) {
  const { nodes, meshes, materials, references, images, warnings } = read(file);
  return {
    nodes,
    meshes,
    materials,
    references,
    warnings,
    pixels: images.map((it) => it.decode()),
  };
}

describe('an ASCII file', () => {
  it('may leave out the shadows and last fields of a light, as other programs do', () => {
    const whole = writeTrueSpace([light({ type: 'Spot', color: [1, 0.5, 0] })], 'ascii');
    const terse = Buffer.from(whole)
      .toString()
      .replace(/ NoShadows| falloff 0|Project:.*|SkyType:.*/g, '');
    expect(read(terse)).toMatchObject({
      nodes: [{ light: { type: 'spot', color: [1, 0.5, 0] } }],
      warnings: [],
    });
  });

  it.each<[string, string | Uint8Array]>([
    ['CRLF line ends', CLEAN.replaceAll('\n', '\r\n')],
    ['CR line ends', CLEAN.replaceAll('\n', '\r')],
    ['doubled carriage returns', CLEAN.replaceAll('\n', '\r\r\n')],
    ['blank lines, indents and trailing spaces', CLEAN.replaceAll('\n', ' \n\n\t')],
    ['a byte order mark', `\ufeff${CLEAN}`],
    ['Windows-1252', Buffer.from(CLEAN, 'latin1')],
    ['UTF-16', utf16(`\ufeff${CLEAN}`)],
    ['big-endian UTF-16', utf16(`\ufeff${CLEAN}`).swap16()],
    ['UTF-16 and no mark', utf16(CLEAN)],
    ['sizes that are too small', CLEAN.replace(/Size \d{8}/g, 'Size 00000003')],
    ['sizes that are too large', CLEAN.replace(/Size \d{8}/g, 'Size 99999999')],
    ['a stale path length', CLEAN.replace(/texture: \d+/, 'texture: 7')],
    ['no path length', CLEAN.replace(/texture: \d+/, 'texture: ')],
    ['exponents as Microsoft prints them', CLEAN.replaceAll('\n2 3 4', '\n2e+000 +30E-001 4.')],
    ['a line break within a hexadecimal pair', CLEAN.replace('ZippedThumbnail: 7', '$&\n')],
    ['a field from a later version', CLEAN.replace('\nalpha', '\nglow 1$&')],
    ['a DOS end-of-file mark', `${CLEAN}\r\n\x1a`],
  ])('reads the same with %s', (_, variant) => {
    expect(Buffer.from(variant).equals(Buffer.from(CLEAN))).toBe(false);
    expect(meaningOf(variant)).toEqual(meaningOf(CLEAN));
  });

  it.each(['10', ''])('reads the path of a procedural material after the length "%s"', (length) => {
    const pattern = { kind: 'wood' as const, colors: [[1, 1, 1] as Vec3], scale: 1 };
    const wood = material({ color: [1, 1, 1], pattern, environment: '3d sky.bmp' });
    const text = Buffer.from(writeTrueSpace([crate({ children: [wood] })], 'ascii')).toString();
    expect(read(text.replace('103d', `${length}3d`)).references[0].path).toBe('3d sky.bmp');
  });

  it('reads the letters in which Windows-1252 differs from Latin-1', () => {
    const { nodes } = read(Buffer.from(CLEAN.replace('Lid', '\x80 \x9cuvre'), 'latin1'));
    expect(nodes[2].name).toBe('€ œuvre');
  });

  it('gives the offsets of chunks in the file as it was saved', () => {
    const bytes = utf16(`\ufeff${CLEAN}`);
    const tags = read(bytes).chunks.map(({ offset }) =>
      bytes.toString('utf16le', offset, offset + 8),
    );
    expect(tags).toEqual(['BitM', 'Grou', 'PolH', 'Mat1', 'PolH', 'END ']);
  });

  it('loses only the faces at a vertex that is not a number', () => {
    const model = read(CLEAN.replace('\n2 3 4', '\n-1.#IND 3 4'));
    expect(messagesOf(model)).toEqual([
      expect.stringMatching(/PolH "Crate" at byte \d+ has 3 faces with missing or corrupt/),
    ]);
    expect(measureBounds(model)?.max).toEqual([2, 3, 4]);
  });

  it.each(['V0.06 Id 5 Pa#ent 2 Size', 'V0.06 Id ? Parent 2 Size', 'Id 5 Parent 2 Size'])(
    'reports a mesh lost to the header "%s"',
    (header) => {
      const text = CLEAN.replace('V0.06 Id 5 Parent 2 Size', header);
      const offset = Buffer.from(text).lastIndexOf('PolH').toLocaleString('en');
      expect(messagesOf(read(text))).toEqual([
        `damaged: The chunk at byte ${offset} has a corrupt header, and is left out.`,
      ]);
    },
  );

  it('keeps a mesh when the file ends within the settings after it', () => {
    expect(read(CLEAN.slice(0, CLEAN.indexOf('DrawFlags') + 10)).meshes).toHaveLength(1);
  });
});
