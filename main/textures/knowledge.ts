import type { TextureFolder } from '../../shared/api.ts';
import { Namesakes } from './nearest.ts';
import type { NameKeys } from './texture-names.ts';

/** What a library adds to the search for one model's files. */
export interface Knowledge {
  /** The file that the person has chosen, by the reference as it is stored. */
  relinks: Map<string, string>;
  rules: TextureFolder[];
  /** The files that share a key. They were there when they were last scanned. */
  inSearchFolders(keys: NameKeys): Namesakes;
  inLibrary(keys: NameKeys): Namesakes;
  /** Whether it lies in a folder that is scanned, so that a file's arrival there is reported. */
  isScanned(path: string): boolean;
  /** Whether a scan has noted this file, and so would report a change to it. */
  isNoted(path: string): boolean;
}

export const NO_KNOWLEDGE: Knowledge = {
  relinks: new Map(),
  rules: [],
  inSearchFolders: () => new Namesakes([]),
  inLibrary: () => new Namesakes([]),
  isScanned: () => false,
  isNoted: () => false,
};
