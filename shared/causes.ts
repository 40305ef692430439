/** What can be wrong with an asset, the gravest first. The Problems view groups by these. */
export const CAUSES = [
  'damaged',
  'unreadable',
  'too-large',
  'partly-read',
  'missing-companion',
  'missing-texture',
  'unreadable-texture',
  'ambiguous-texture',
  'unsupported',
  'duplicate',
] as const;

export type Cause = (typeof CAUSES)[number];
