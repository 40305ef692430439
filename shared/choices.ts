// Apart from the schemas, so that the command line can list them without loading a validator.
import { CONVERSION_FORMATS } from './conversion.ts';

/** `likeness` keeps duplicates together. */
export const SORT_KEYS = [
  'name',
  'path',
  'format',
  'status',
  'modified',
  'size',
  'triangles',
  'rating',
  'likeness',
] as const;

/** `collect` copies the originals with their textures into a folder, and `zip` into an archive. */
export const EXPORT_FORMATS = [...CONVERSION_FORMATS, 'images', 'collect', 'zip'] as const;
/** `update` replaces only what would come out differently. */
export const EXISTING_FILE_POLICIES = ['skip', 'keep-both', 'replace', 'update'] as const;
export const EXPORT_LAYOUTS = ['tree', 'flat'] as const;

/** What a person can say of an asset: any number of the first two, and one of each field. */
export const LIST_LABELS = ['tag', 'collection'] as const;
export const FIELD_LABELS = ['rating', 'notes', 'author', 'licence', 'source'] as const;

/** The search fields whose values the library can list. */
export const COMPLETED_FIELDS = [
  'format',
  'tag',
  'collection',
  'author',
  'licence',
  'source',
  'chunk',
  'texture',
] as const;
export type CompletedField = (typeof COMPLETED_FIELDS)[number];

export const FOLDER_ACTIONS = [
  'remove',
  'pause',
  'resume',
  'move',
  'ignore',
  'emptied',
  'download',
] as const;
