// What was found in the files.
import type { Chunk, FormatName } from '../../shared/model.ts';
import type { Failure } from '../../shared/problem.ts';
import type { ModelSummary } from '../../shared/reports.ts';
import { unpackChunks, unpackSummary } from './packing.ts';
import type { Store } from './store.ts';

/** One file, as a worker gives it: ready to store, so that the engine has little to do. */
export interface Reading {
  readerVersion: number;
  status: 'ok' | 'warning' | 'failed' | 'unsupported';
  error?: Failure;
  contents?: Contents;
}

export interface Contents {
  format: FormatName;
  hash: string;
  counts: Counts;
  searchText: string;
  chunkTypes: Map<string, number>;
  references: { name: string; key: string; foundPath: string | null }[];
  images: ModelSummary['images'];
  packedSummary: Uint8Array;
  packedChunks: Uint8Array;
  thumbnail?: { key: string; bytes: Uint8Array };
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
  /** The asset's revision when reading began, and the time. */
  revision: number;
  readAt: number;
}

/** An asset that changed meanwhile stays in the backlog, and one that went is passed over. */
export function saveReading(store: Store, reading: FinishedReading): void {
  const { asset, revision, readAt, readerVersion, status, error, contents } = reading;
  const isPresent = store.run(
    `UPDATE assets SET needs_reading = revision != ?, format = coalesce(?, format)
     WHERE id = ? AND present`,
    ...[revision, contents?.format ?? null, asset],
  );
  if (!isPresent) return;

  store.run('DELETE FROM readings WHERE asset_id = ?', asset);
  store.run(
    `INSERT INTO readings VALUES (
       @asset, @revision, @readAt, @readerVersion, @hash, @status, @errorCode, @errorMessage,
       @damaged, @triangles, @animations, @lights, @cameras, @missingTextures, @thumbnail)`,
    {
      ...{ asset, revision, readAt, readerVersion, status },
      ...(contents?.counts ?? NOTHING),
      hash: contents?.hash ?? null,
      errorCode: error?.code ?? null,
      errorMessage: error?.message ?? null,
      thumbnail: contents?.thumbnail?.key ?? null,
    },
  );
  store.run(
    'UPDATE search_text SET contents = ? WHERE rowid = ?',
    contents?.searchText ?? '',
    asset,
  );
  if (contents) saveContents(store, asset, contents);
}

function saveContents(store: Store, asset: number, contents: Contents): void {
  const { packedSummary, packedChunks, chunkTypes, references, images } = contents;
  store.run('INSERT INTO reading_details VALUES (?, ?, ?)', asset, packedSummary, packedChunks);
  for (const [type, count] of chunkTypes) {
    store.run('INSERT INTO chunk_types VALUES (?, ?, ?)', asset, type, count);
  }
  references.forEach(({ name, key, foundPath }, position) => {
    store.run(
      'INSERT INTO file_references VALUES (?, ?, ?, ?, ?)',
      asset,
      position,
      name,
      key,
      foundPath,
    );
  });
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
  return (
    store.column<string>('SELECT content_hash FROM readings WHERE asset_id = ?', asset)[0] ?? null
  );
}

/** Thumbnails are cached by their own key, and decoded images under their file's hash. */
export function cacheKeysInUse(store: Store): string[] {
  return store.column(
    `SELECT thumbnail FROM readings WHERE thumbnail IS NOT NULL
     UNION ALL
     SELECT content_hash FROM readings WHERE asset_id IN (SELECT asset_id FROM embedded_images)`,
  );
}
