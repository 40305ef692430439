// What the engine and its clients say to each other. Requests are checked against these schemas.
import * as v from 'valibot';
import { EXISTING_FILE_POLICIES, EXPORT_FORMATS, SORT_KEYS } from './choices.ts';
import type { Chunk, EmbeddedImage, Fields, FormatName } from './model.ts';
import type { Failure, Warning } from './problem.ts';
import type { ExportedFile, ModelSummary } from './reports.ts';

const Id = v.pipe(v.number(), v.integer(), v.minValue(0));
const IdText = v.pipe(v.string(), v.digits(), v.transform(Number));
const Path = v.pipe(v.string(), v.nonEmpty('A path is needed.'), v.excludes('\0'));

export const IdParams = v.object({ id: IdText });
export const PartParams = v.object({ id: IdText, index: IdText });
export const IdsRequest = v.object({ ids: v.array(Id) });
export const FolderRequest = v.object({ path: Path });
export const BrowseRequest = v.object({ path: v.optional(Path) });
export const SubfoldersRequest = v.object({ folder: v.string() });
export const IndexRequest = v.object({ folders: v.array(Path) });
export const PreviewRequest = v.object({ animation: v.optional(v.picklist(['true', 'false'])) });
export const BytesRequest = v.object({
  offset: IdText,
  length: v.pipe(IdText, v.maxValue(65_536)),
});

export const SearchRequest = v.object({
  query: v.optional(v.string(), ''),
  /** A second query that must match too: that of the place that is being searched in. */
  within: v.optional(v.string()),
  sort: v.optional(v.picklist(SORT_KEYS), 'name'),
  /** Limits the result to one root, and within it to one folder and what lies below. */
  root: v.optional(IdText),
  folder: v.optional(v.string()),
});

export const TagRequest = v.object({
  action: v.picklist(['add', 'remove']),
  tag: v.pipe(
    v.string(),
    v.trim(),
    v.normalize('NFC'),
    v.nonEmpty('A tag needs some text.'),
    v.maxLength(200, 'A tag can have at most 200 characters.'),
  ),
  ids: v.optional(v.array(Id), []),
  paths: v.optional(v.array(Path), []),
});

const ExportOptions = v.object({
  format: v.picklist(EXPORT_FORMATS),
  destination: Path,
  animation: v.boolean(),
  existing: v.picklist(EXISTING_FILE_POLICIES),
});
export const ExportRequest = v.object({ ...IdsRequest.entries, ...ExportOptions.entries });
export const SaveImagesRequest = v.object({ ...IdsRequest.entries, destination: Path });

export type SortKey = (typeof SORT_KEYS)[number];
export type Search = v.InferOutput<typeof SearchRequest>;
export type TagChange = v.InferOutput<typeof TagRequest>;
export type ExportOptions = v.InferOutput<typeof ExportOptions>;

/** `pending` is found and not yet read; `warning` is read, with something lost or approximated. */
export type AssetStatus = 'pending' | 'ok' | 'warning' | 'failed' | 'unsupported' | 'offline';

/** What a list shows of an asset. */
export interface AssetCard {
  id: number;
  name: string;
  path: string;
  format: FormatName;
  status: AssetStatus;
  size: number;
  /** Milliseconds since 1970. */
  modified: number;
  triangles: number;
  tags: string[];
  damaged: boolean;
  animated: boolean;
  missingTextures: number;
  /** The key of its thumbnail, which changes whenever the picture does. */
  thumbnail: string | null;
  /** Changes whenever it is read again. */
  revision: number;
  error?: Failure;
}

export interface AssetDetails extends AssetCard {
  summary: ModelSummary | null;
}

export interface ImageCard extends Omit<EmbeddedImage, 'decode'> {
  id: number;
  asset: number;
  assetName: string;
  index: number;
  revision: number;
}

export interface ChunkDetails {
  chunk: Chunk;
  fields: Fields;
  warnings: Warning[];
}

export interface Root {
  id: number;
  path: string;
  name: string;
  assets: number;
  /** Why the folder, or some folder in it, can't be read or watched. */
  problem?: string;
  offline: boolean;
}

export interface Subfolder {
  name: string;
  /** Relative to its root. */
  path: string;
  assets: number;
  hasSubfolders: boolean;
}

export interface Overview {
  assets: number;
  images: number;
  problems: number;
  roots: Root[];
  tags: { name: string; assets: number }[];
}

export interface FolderListing {
  path: string;
  parent: string | null;
  folders: { name: string; path: string }[];
}

export interface IndexProgress {
  scanning: boolean;
  /** Of the files found since indexing last came to rest. */
  done: number;
  total: number;
}

export interface BatchProgress {
  id: number;
  finished: number;
  total: number;
  state: 'running' | 'done' | 'cancelled';
}

export interface BatchReport extends BatchProgress {
  destination: string;
  files: ExportedFile[];
  /** The assets whose files failed, to try again. */
  failedAssets: number[];
}

export type EngineEvent =
  | ({ type: 'progress' } & IndexProgress)
  /** Lists and counts may have changed, and so have the cards of these assets. */
  | { type: 'library'; assets: number[] }
  | ({ type: 'batch' } & BatchProgress);
