import type { FormatName, Model } from '../../shared/model.ts';

/** One format. A reader touches no disk: bytes in, Model out. */
export interface Reader {
  format: FormatName;
  /** The format's name as people know it. */
  title: string;
  /** Raised whenever the reader would give a better Model, so that libraries read files again. */
  version: number;
  /** Lower case, with the dot. */
  extensions: string[];
  /** Whether other programs use these extensions too, so that such a file may be no model. */
  sharesExtensions: boolean;
  /** Whether a file that starts like this is in the format. Given up to `SNIFF_BYTES`. */
  sniff(head: Uint8Array): boolean;
  /** Gives all that is whole. Throws a `VitrineError` when nothing is. */
  read(bytes: Uint8Array): Model;
}

export const SNIFF_BYTES = 128;
