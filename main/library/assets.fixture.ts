import type { FileState } from './assets.ts';

/** A file that need not exist, for an asset that is never read. */
export function fileAt(path: string, state: Partial<FileState> = {}): FileState {
  return { path, size: 1, modified: 0, touched: 0, fileId: path, placeholder: 0, ...state };
}
