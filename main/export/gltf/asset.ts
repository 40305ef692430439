import type { GLTF } from '@gltf-transform/core';

/** A glTF before it is decided whether its parts go into one file or lie beside it. */
export interface GltfAsset {
  json: GLTF.IGLTF;
  /** The first buffer, in pieces that each start at a multiple of four bytes. */
  pieces: Uint8Array[];
  images: GltfImage[];
}

export interface GltfImage {
  name: string;
  mimeType: string;
  bytes: Uint8Array;
}

export function padded(length: number): number {
  return Math.ceil(length / 4) * 4;
}

export function lengthOf(pieces: Uint8Array[]): number {
  return pieces.reduce((sum, { length }) => sum + padded(length), 0);
}

export function joined(pieces: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(lengthOf(pieces));
  let at = 0;
  for (const piece of pieces) {
    bytes.set(piece, at);
    at += padded(piece.length);
  }
  return bytes;
}

/** glTF allows no empty list, and JSON leaves out what is undefined. */
export function unlessEmpty<T>(list: T[]): T[] | undefined {
  return list.length > 0 ? list : undefined;
}

export function unlessDefault(values: number[], ...usual: number[]): number[] | undefined {
  return values.some((value, at) => value !== usual[at]) ? values : undefined;
}
