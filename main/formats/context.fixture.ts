import { posix } from 'node:path';
import type { Model } from '../../shared/model.ts';
import type { ReadContext } from './reader.ts';
import { readModel } from './registry.ts';

type Contents = string | Uint8Array;

const toBytes = (contents: Contents) =>
  typeof contents === 'string' ? Buffer.from(contents) : contents;

/** A file's surroundings, with its companions under exactly the paths that it names. */
function contextOf(name: string, beside: Record<string, Contents> = {}): ReadContext {
  return {
    name,
    companion: (reference) =>
      Object.hasOwn(beside, reference)
        ? { bytes: toBytes(beside[reference]), folder: posix.dirname(reference) }
        : undefined,
    lacks: () => {},
  };
}

/** Reads as the product does, by name and content, without a disk. */
export function readAs(
  name: string,
  contents: Contents,
  beside: Record<string, Contents> = {},
): Promise<Model> {
  return readModel(toBytes(contents), contextOf(name, beside));
}
