/** The most that a model may have to be previewed before it is chosen, which it may never be. */
export const MOST_READ_AHEAD = {
  triangles: 50_000,
  /** On the disk, with its textures. */
  bytes: 8 * 1024 ** 2,
  /** Of all its textures, which the window holds decoded. */
  pixels: 2 * 2048 ** 2,
} as const;
