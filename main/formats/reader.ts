import type { EmbeddedImage, FormatName, Model } from '../../shared/model.ts';
import { VitrineError } from '../../shared/problem.ts';

/** One format. A reader touches no disk: bytes in, Model out. */
export interface Reader<Format extends string = FormatName> {
  format: Format;
  /** The format's name as people know it. */
  title: string;
  /** Raised whenever the reader would give a better Model, so that libraries read files again. */
  version: number;
  /** Lower case, with the dot. */
  extensions: string[];
  /** Whether other programs use these extensions too, so that such a file may be no model. */
  sharesExtensions: boolean;
  /** Whether a file that starts like this is in the format, whatever its name. */
  sniff(head: Uint8Array): boolean;
  /** Where a file need have no signature: whether one with the format's extension may be in it. */
  accepts?(head: Uint8Array): boolean;
  /**
   * Gives all that is whole. Throws a `VitrineError` when nothing is. Every command loads every
   * reader, so one with much code imports it only here.
   */
  read(bytes: Uint8Array, context: ReadContext): Model | Promise<Model>;
}

/** How much of a file `sniff` and `accepts` are given. */
export const SNIFF_BYTES = 1024;

export interface ReadContext {
  /** The file's name, without its folder. */
  name: string;
  /**
   * A file that holds part of the model, such as an OBJ's materials, if it can be found. So that no
   * model can draw in a private file, it must have one of the extensions or the model's own stem.
   */
  companion(reference: string, extensions: string[]): Companion | undefined;
  /** Says that a companion which could not be had was needed, and not asked for on the off chance. */
  lacks(reference: string): void;
}

export interface Companion {
  bytes: Uint8Array;
  /** For the `folder` of the references that it holds. */
  folder: string;
}

/** A model that can be listed and not read. It may still hold a picture of itself. */
export class UnreadModel extends VitrineError {
  readonly preview: EmbeddedImage | undefined;

  constructor(message: string, preview?: EmbeddedImage) {
    super('unsupported', message);
    this.preview = preview;
  }
}
