/** Past one of these, a file is refused at once and by name. */
export const LIMITS = {
  fileBytes: 1024 ** 3,
  chunks: 2_000_000,
  triangles: 30_000_000,
  imagePixels: 8192 * 8192,
  secondsPerFile: 120,
} as const;
