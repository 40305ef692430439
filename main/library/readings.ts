// What was found in the files.
import type { Chunk, FormatName } from '../../shared/model.ts';
import type { Failure } from '../../shared/problem.ts';
import type { ModelSummary } from '../../shared/reports.ts';
import type { Shape } from '../geometry/shape.ts';
import { shapeId } from './duplicates.ts';
import { unpackChunks, unpackSummary } from './packing.ts';
import { saveReferences, type PolledFile, type StoredReference } from './references.ts';
import type { Store } from './store.ts';

/** One file, as a worker gives it: ready to store, so that the engine has little to do. */
export interface Reading {
  readerVersion: number;
  status: 'ok' | 'warning' | 'failed' | 'unsupported';
  /** SHA-256, if the file could be opened. */
  hash?: string;
  error?: Failure;
  thumbnail?: { key: string; bytes: Uint8Array };
  contents?: Contents;
  /** A file that failed has these too, since it may be for the lack of one. */
  references?: StoredReference[];
  polled?: PolledFile[];
}

export interface Contents {
  format: FormatName;
  shape?: Shape;
  counts: Counts;
  searchText: string;
  chunkTypes: Map<string, number>;
  images: ModelSummary['images'];
  packedSummary: Uint8Array;
  packedChunks: Uint8Array;
}

const NOTHING = {
  damaged: 0,
  triangles: 0,
  animations: 0,
  lights: 0,
  cameras: 0,
  missingTextures: 0,
};

export type Counts = typeof NOTHING;

export interface FinishedReading extends Reading {
  asset: number;
  /** The asset's revision when reading began. */
  revision: number;
}

/** An asset that changed meanwhile stays in the backlog, and one that went is passed over. */
export function saveReading(store: Store, reading: FinishedReading): void {
  const { asset, revision, readerVersion, status, hash = null, error, contents } = reading;
  const isAbsent = error?.code === 'not-found' && !reading.references;
  if (isAbsent && (isOffline(store, asset) || keepLastReading(store, reading, error))) return;
  const shape = contents?.shape ? shapeId(store, contents.shape, contents.format) : null;
  const isPresent = store.run(
    `UPDATE assets SET needs_reading = revision != @revision, format = coalesce(@format, format),
       content_hash = coalesce(@hash, content_hash), shape_id = @shape
     WHERE id = @asset AND present`,
    { asset, revision, hash, shape, format: contents?.format ?? null },
  );
  if (!isPresent) return;

  store.run('DELETE FROM readings WHERE asset_id = ?', asset);
  store.run(
    `INSERT INTO readings VALUES (
       @asset, @revision, @readerVersion, @status, @errorCode, @errorMessage,
       @damaged, @triangles, @animations, @lights, @cameras, @missingTextures, @thumbnail,
       (SELECT format FROM assets WHERE id = @asset))`,
    {
      ...{ asset, revision, readerVersion, status },
      ...(contents?.counts ?? NOTHING),
      errorCode: error?.code ?? null,
      errorMessage: error?.message ?? null,
      thumbnail: reading.thumbnail?.key ?? null,
    },
  );
  store.runLast(
    'UPDATE search_text SET contents = ? WHERE rowid = ?',
    contents?.searchText ?? '',
    asset,
  );
  saveReferences(store, asset, reading.references ?? [], reading.polled ?? []);
  if (contents) saveContents(store, asset, contents);
}

/** Then it stays in the backlog, which passes it over until its folder is back. */
function isOffline(store: Store, asset: number): boolean {
  const sql = `SELECT count(*) FROM assets JOIN roots ON roots.id = root_id
               WHERE assets.id = ? AND state != 'online'`;
  return store.count(sql, asset) > 0;
}

/**
 * A file that isn't there may only be offline, so what was read of it stays. The error has it read
 * again when a scan next sees it. Gives false if it was never read.
 */
function keepLastReading(store: Store, reading: FinishedReading, error: Failure): boolean {
  const { asset, revision } = reading;
  const sql = 'UPDATE readings SET error_code = ?, error_message = ? WHERE asset_id = ?';
  if (!store.run(sql, error.code, error.message, asset)) return false;
  store.run('UPDATE assets SET needs_reading = revision != ? WHERE id = ?', revision, asset);
  return true;
}

function saveContents(store: Store, asset: number, contents: Contents): void {
  const { packedSummary, packedChunks, chunkTypes, images } = contents;
  store.run('INSERT INTO reading_details VALUES (?, ?, ?)', asset, packedSummary, packedChunks);
  for (const [type, count] of chunkTypes) {
    store.run('INSERT INTO chunk_types VALUES (?, ?, ?)', asset, type, count);
  }
  images.forEach(({ source, name, width, height }, position) => {
    const values = [asset, position, source, name, width, height];
    store.run('INSERT INTO embedded_images VALUES (NULL, ?, ?, ?, ?, ?, ?)', ...values);
  });
}

export function summaryOf(store: Store, asset: number): ModelSummary | null {
  const [packed] = store.column<Buffer>(
    'SELECT summary FROM reading_details WHERE asset_id = ?',
    asset,
  );
  return packed ? unpackSummary(packed) : null;
}

export function chunksOf(store: Store, asset: number): Chunk[] {
  const sql = 'SELECT chunk_table FROM reading_details WHERE asset_id = ?';
  const [packed] = store.column<Buffer>(sql, asset);
  return packed ? unpackChunks(packed) : [];
}

export function contentHashOf(store: Store, asset: number): string | null {
  return store.column<string>('SELECT content_hash FROM assets WHERE id = ?', asset)[0] ?? null;
}

/** Whether any reading has gone since this was last asked. */
export function takeNeedOfTidying(store: Store): boolean {
  return store.run('UPDATE state SET needs_tidying = 0 WHERE needs_tidying') > 0;
}

/** Thumbnails are cached by their own key, and decoded images under their file's hash. */
export function cacheKeysInUse(store: Store): string[] {
  return store.column(
    `SELECT thumbnail FROM readings WHERE thumbnail IS NOT NULL
     UNION ALL
     SELECT content_hash FROM assets WHERE id IN (SELECT asset_id FROM embedded_images)`,
  );
}
