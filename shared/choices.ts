// Apart from the schemas, so that the command line can list them without loading a validator.

export const SORT_KEYS = ['name', 'modified', 'size', 'triangles'] as const;
export const EXPORT_FORMATS = ['glb'] as const;
export const EXISTING_FILE_POLICIES = ['skip', 'keep-both', 'replace'] as const;
