// Apart from the schemas, so that the command line can list them without loading a validator.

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
export const EXPORT_FORMATS = ['glb'] as const;
export const EXISTING_FILE_POLICIES = ['skip', 'keep-both', 'replace'] as const;

/** What a person can say of an asset: any number of the first two, and one of each field. */
export const LIST_LABELS = ['tag', 'collection'] as const;
export const FIELD_LABELS = ['rating', 'notes', 'author', 'licence', 'source'] as const;

export const FOLDER_ACTIONS = [
  'remove',
  'pause',
  'resume',
  'move',
  'ignore',
  'emptied',
  'download',
] as const;
