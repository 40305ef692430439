import { closeSync, openSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import * as fc from 'fast-check';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { LIMITS } from '../../shared/limits.ts';
import { toFailure, type Failure } from '../../shared/problem.ts';
import { directoryOf, isArchiveName, listArchive, splitArchivePath } from './archive.ts';
import { readPart, readWholeFile, sizeOf } from './read-file.ts';
import { put, scratch } from './scratch.fixture.ts';
import { zipFile, type ZipOptions } from './zip.fixture.ts';

const MB = 1024 ** 2;
const TEXT = Array.from({ length: 20_000 }, (_, i) => i * i).join(' ');
const FILES = { 'a.txt': 'alpha', 'deep/er/b.txt': TEXT, empty: '' };

const saved = (bytes: Uint8Array) => join(scratch({ 'pack.zip': bytes }), 'pack.zip');
const namesIn = (bytes: Uint8Array) => listArchive(saved(bytes)).map(({ name }) => name);
const textAt = (path: string) => readWholeFile(path).toString();

function contentsOf(archive: string): Record<string, string> {
  return Object.fromEntries(
    listArchive(archive).map(({ name }) => [name, textAt(`${archive}!/${name}`)]),
  );
}

function failureOf(action: () => unknown): Failure | undefined {
  try {
    action();
  } catch (error) {
    return toFailure(error);
  }
  return undefined;
}

function failure(code: Failure['code'], words: string) {
  return { code, message: expect.stringContaining(words) };
}

describe('paths', () => {
  it('knows an archive by its extension, in any case', () => {
    expect(['a.zip', 'A.ZIP', 'a.zip.cob', 'zip'].filter(isArchiveName)).toEqual([
      'a.zip',
      'A.ZIP',
    ]);
  });

  it.each([
    ['/x/pack.zip!/models/a.cob', { archive: '/x/pack.zip', entry: 'models/a.cob' }],
    ['C:\\x\\PACK.Zip!\\models\\a.cob', { archive: 'C:\\x\\PACK.Zip', entry: 'models/a.cob' }],
    ['/x/a.zip!/b.zip!/c.cob', { archive: '/x/a.zip', entry: 'b.zip!/c.cob' }],
    ['/x/pack.zip', undefined],
    ['/x/wow!/a.cob', undefined],
  ])('splits %s', (path, expected) => {
    expect(splitArchivePath(path)).toEqual(expected);
  });

  it('reads a real folder named like an archive, and the archives in and beside it', () => {
    const folder = scratch({
      'x.zip!/a.txt': 'on disk',
      'x.zip!/in.zip': zipFile({ 'a.txt': 'within' }),
      'x.zip': zipFile({ 'b.txt': 'beside' }),
    });
    const texts = ['a.txt', 'in.zip!/a.txt', 'b.txt'].map((it) =>
      textAt(join(folder, 'x.zip!', it)),
    );
    expect(texts).toEqual(['on disk', 'within', 'beside']);
  });

  it('finds nothing in a nested archive, under a wrong name, or in an archive that is gone', () => {
    const archive = saved(zipFile({ 'in.zip': zipFile(FILES) }));
    for (const path of [`${archive}!/in.zip!/a.txt`, `${archive}!/b`, `${archive}.zip!/a.txt`]) {
      expect(failureOf(() => readWholeFile(path))?.code).toBe('not-found');
      expect(sizeOf(path)).toBe(0);
    }
  });
});

describe('reading', () => {
  it.each<[string, ZipOptions]>([
    ['deflated entries', {}],
    ['stored entries', { stored: true }],
    ['ZIP64 records', { zip64: true }],
    ['data descriptors', { descriptors: true }],
    ['the longest comment', { comment: 'c'.repeat(0xffff) }],
    ['a comment that looks like its end', { comment: zipFile({}) }],
    ["a self-extractor's prefix", { prefix: 'MZ'.repeat(500) }],
    ['all at once', { zip64: true, descriptors: true, prefix: 'MZ', comment: 'Hello' }],
  ])('reads an archive with %s', async (_, options) => {
    const archive = saved(zipFile(FILES, options));
    const path = `${archive}!/deep/er/b.txt`;
    expect(contentsOf(archive)).toEqual(FILES);
    expect(sizeOf(path)).toBe(TEXT.length);
    for (const offset of [0, 100_000, TEXT.length - 5, TEXT.length + 5]) {
      expect(String(await readPart(path, offset, 50_000))).toBe(
        TEXT.slice(offset, offset + 50_000),
      );
    }
  });

  it('lists nothing in an empty archive', () => {
    expect(namesIn(zipFile({}))).toEqual([]);
  });

  it('reads an entry that lies past 4 GB', () => {
    const archive = saved(Buffer.alloc(0));
    const bytes = zipFile(FILES, { zip64: true });
    const descriptor = openSync(archive, 'r+');
    writeSync(descriptor, bytes, 0, bytes.length, 5 * 1024 * MB);
    closeSync(descriptor);
    expect(contentsOf(archive)).toEqual(FILES);
  });

  it('unpacks no more than the start of an entry to give its start', async () => {
    const bytes = zipFile({ a: TEXT }).fill(0xff, 60_000, 70_000);
    const path = `${saved(bytes)}!/a`;
    expect(String(await readPart(path, 0, 128))).toBe(TEXT.slice(0, 128));
    expect(failureOf(() => readWholeFile(path))?.code).toBe('damaged');
  });

  it('remembers a directory until its archive changes', () => {
    const folder = scratch({ 'a.zip': zipFile({ a: 'one' }) });
    const archive = join(folder, 'a.zip');
    vi.setSystemTime(Date.now() + 60_000);
    onTestFinished(() => void vi.useRealTimers());
    expect(directoryOf(archive)).toBe(directoryOf(archive));
    put(folder, { 'a.zip': zipFile({ b: 'another' }) });
    expect(contentsOf(archive)).toEqual({ b: 'another' });
  });

  it('sees each of several quick changes that keep the size', () => {
    const folder = scratch();
    for (const name of 'abcdef') {
      put(folder, { 'a.zip': zipFile({ [name]: name }) });
      expect(contentsOf(join(folder, 'a.zip'))).toEqual({ [name]: name });
    }
  });
});

describe('names', () => {
  it.each<[string, string, ZipOptions, string]>([
    ['flagged UTF-8', '船.cob', {}, '船.cob'],
    ['unflagged UTF-8', 'café.cob', { names: 'unflagged-utf8' }, 'café.cob'],
    ['CP437', '\x80a\x82\xe1\xfe.cob', { names: 'latin1' }, 'Çaéß■.cob'],
    ['a Unicode-path field', '_.cob', { unicodePath: { name: '船.cob' } }, '船.cob'],
    ['a stale such field', 'b.cob', { unicodePath: { name: '船', madeFor: 'a' } }, 'b.cob'],
    ['backslashes', 'models\\a.cob', {}, 'models/a.cob'],
    ['leading and doubled slashes', '//models//./a.cob', {}, 'models/a.cob'],
    ['a drive', 'C:\\models\\a.cob', {}, 'models/a.cob'],
    ['steps that lead out', '../../x/../a.cob', {}, 'a.cob'],
  ])('reads a name with %s', (_, stored, options, name) => {
    expect(contentsOf(saved(zipFile({ [stored]: 'x' }, options)))).toEqual({ [name]: 'x' });
  });

  it('takes the last of a repeated name', () => {
    const archive = saved(
      zipFile([
        ['a', 'old'],
        ['a', 'newer'],
        ['./a', 'newest'],
      ]),
    );
    expect(listArchive(archive)).toEqual([{ name: 'a', size: 6 }]);
    expect(contentsOf(archive)).toEqual({ a: 'newest' });
  });

  it('leaves out folders, links and clutter', () => {
    const names = ['m/', 'n\\', 'm/..', '', '__MACOSX/m/a', 'm/._a', 'm/.git/a', 'm/a'];
    expect(namesIn(zipFile(names.map((name) => [name, ''])))).toEqual(['m/a']);
    expect(namesIn(zipFile({ link: '/elsewhere' }, { mode: 0o120777 }))).toEqual([]);
  });
});

describe('refusing', () => {
  const huge = { size: 5 * 1024 * MB };

  it.each<[string, ZipOptions, Failure['code'], string]>([
    ['is encrypted', { encrypted: true }, 'unsupported', 'password'],
    ['has another compression', { claims: { method: 14 } }, 'unsupported', 'LZMA'],
    ['is past the size limit', { zip64: true, claims: huge }, 'too-large', '5.0 GB'],
    ['is past the ratio limit', { claims: { size: 500 * MB } }, 'too-large', '200 to 1'],
    ['holds more than it claims', { claims: { size: 10 } }, 'damaged', 'size'],
    ['holds less than it claims', { claims: { size: MB } }, 'damaged', 'size'],
    ['has a wrong checksum', { claims: { crc: 1 } }, 'damaged', 'checksum'],
    ['is not where it is said to be', { claims: { offset: 3 } }, 'damaged', 'where'],
    ['runs past its place', { claims: { packedSize: 900 * MB } }, 'damaged', 'runs into'],
  ])('lists an entry that %s, and says why it is not read', (_, options, code, words) => {
    const archive = saved(zipFile({ a: TEXT }, options));
    expect(listArchive(archive)).toEqual([
      { name: 'a', size: options.claims?.size ?? TEXT.length },
    ]);
    expect(failureOf(() => readWholeFile(`${archive}!/a`))).toEqual(failure(code, words));
  });

  it('gives the start of an entry that is too large to read, but not its end', async () => {
    const path = `${saved(zipFile({ a: TEXT }, { zip64: true, claims: huge }))}!/a`;
    expect(String(await readPart(path, 0, 5))).toBe('0 1 4');
    await expect(readPart(path, huge.size - 5, 5)).rejects.toMatchObject({ code: 'too-large' });
  });

  it('reads a flat mask of 4,096 pixels, and not another file that packs as well', () => {
    const flat = Buffer.alloc(3 * 4096 ** 2);
    const archive = saved(zipFile({ 'mask.TGA': flat, 'a.obj': flat }));
    expect(readWholeFile(`${archive}!/mask.TGA`).length).toBe(flat.length);
    expect(failureOf(() => readWholeFile(`${archive}!/a.obj`)).code).toBe('too-large');
  });

  it('reads a plain bitmap of some megabytes, however well it packs', () => {
    expect(readWholeFile(`${saved(zipFile({ a: Buffer.alloc(12 * MB) }))}!/a`).length).toBe(
      12 * MB,
    );
  });

  it('refuses entries that share their data', () => {
    const archive = saved(zipFile({ a: 'same', b: 'same' }, { claims: { offset: 0 } }));
    expect(failureOf(() => contentsOf(archive))?.code).toBe('damaged');
  });

  it('refuses an archive of too many entries, though its count has wrapped', () => {
    const one = zipFile({ a: '' }, { stored: true });
    const [body, record, end] = [one.subarray(0, 31), one.subarray(31, -22), one.subarray(-22)];
    const directory = Buffer.alloc(record.length * (LIMITS.archiveEntries + 1), record);
    end.writeUInt32LE(directory.length, 12);
    expect(failureOf(() => namesIn(Buffer.concat([body, directory, end])))).toEqual(
      failure('too-large', '250,000 entries'),
    );
  });

  it('says that the last part of a split archive is one', () => {
    const bytes = zipFile(FILES);
    bytes.writeUInt16LE(2, bytes.length - 18);
    expect(failureOf(() => namesIn(bytes))).toEqual(failure('unsupported', 'one part'));
  });

  it.each([
    ['is empty', Buffer.alloc(0)],
    ['is text', Buffer.from(TEXT)],
    ['is cut off', zipFile(FILES).subarray(0, -30)],
    [
      'is cut off after an archive within',
      zipFile({ 'in.zip': zipFile(FILES) }, { stored: true }).subarray(0, -30),
    ],
  ])('calls an archive damaged that %s', (_, bytes) => {
    expect(failureOf(() => namesIn(bytes))).toEqual(failure('damaged', 'cut off'));
  });

  it('gives the true contents or a typed error, however an archive is cut or corrupted', async () => {
    const files = { 'a.txt': 'alpha', 'm/b.txt': 'beta '.repeat(30) };
    const folder = scratch();
    const archive = join(folder, 'a.zip');
    const allow = (error: unknown) =>
      void expect(['damaged', 'unsupported', 'too-large']).toContain(toFailure(error).code);
    const property = fc.asyncProperty(
      fc.record({ stored: fc.boolean(), zip64: fc.boolean(), descriptors: fc.boolean() }),
      fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 4 }),
      fc.option(fc.nat(), { freq: 2 }),
      async (options, changes, cut) => {
        const bytes = zipFile(files, options);
        for (const [at, value] of changes) bytes[at % bytes.length] = value;
        put(folder, { 'a.zip': cut === null ? bytes : bytes.subarray(0, cut % bytes.length) });
        for (const { name } of (await Promise.try(listArchive, archive).catch(allow)) ?? []) {
          await readPart(`${archive}!/${name}`, 0, 128).catch(allow);
          const text = await Promise.try(textAt, `${archive}!/${name}`).catch(allow);
          if (text !== undefined) expect(Object.values(files)).toContain(text);
        }
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

it.each([2 ** 32 - 2, 4])(
  'reads an archive whose offsets wrap, after an entry listed as %i bytes',
  (listed) => {
    const bytes = zipFile({ 'film.mov': 'film', 'a.txt': 'alpha' }, { stored: true });
    const second = bytes.indexOf('PK\x03\x04', 1);
    const directory = bytes.indexOf('PK\x01\x02');
    for (const size of [20, 24]) bytes.writeUInt32LE(listed, directory + size);
    const path = saved(bytes.subarray(0, second));
    const file = openSync(path, 'r+');
    writeSync(file, bytes.subarray(second), { position: 2 ** 32 + second });
    closeSync(file);
    expect(textAt(`${path}!/a.txt`)).toBe('alpha');
  },
);
