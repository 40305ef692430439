import * as attachments from './attachments.ts';
import * as channels from './channels.ts';
import type { ChunkType } from './chunk.ts';
import * as deformation from './deformation.ts';
import * as geometry from './geometry.ts';
import * as images from './images.ts';
import * as lights from './lights.ts';
import * as materials from './materials.ts';
import * as physics from './physics.ts';
import * as rendering from './rendering.ts';
import * as scene from './scene.ts';
import * as shaders from './shaders.ts';

const MODULES: object[] = [
  attachments,
  channels,
  deformation,
  geometry,
  images,
  lights,
  materials,
  physics,
  rendering,
  scene,
  shaders,
];

/** Every chunk that this folder describes, by its type. */
export const CHUNK_TYPES: ReadonlyMap<string, ChunkType> = new Map(
  MODULES.flatMap((module): unknown[] => Object.values(module))
    .filter((value): value is ChunkType => typeof value === 'function' && 'type' in value)
    .map((chunkType) => [chunkType.type, chunkType]),
);
