/** NTFS, ext4 and others may keep a file smaller than this in its own record, with no blocks. */
const MOST_INLINE_BYTES = 768;

/** Whether a file's contents are only in the cloud, so that reading it would download it. */
export function isPlaceholder({ size, blocks }: { size: number; blocks: number }): boolean {
  return blocks === 0 && size > MOST_INLINE_BYTES;
}
