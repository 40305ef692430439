import { basename } from 'node:path';
import type { Model } from '../../shared/model.ts';
import type { TextureReport } from '../../shared/reports.ts';
import { isPlaceholder } from '../files/placeholder.ts';
import { readWholeFile } from '../files/read-file.ts';
import { statOf } from '../files/stats.ts';
import { readModel } from '../formats/registry.ts';
import { resolveReferences } from '../textures/resolve.ts';

/** A model file, read, with the files that it refers to looked up. */
export interface OpenedModel {
  model: Model;
  /** In step with the Model's references. */
  textures: TextureReport[];
}

export interface OpenOptions {
  /** Whether a texture that is only in the cloud may be read, which downloads it. */
  download?: boolean;
}

export function openModel(
  path: string,
  bytes: Uint8Array = readWholeFile(path),
  { download = true }: OpenOptions = {},
): OpenedModel {
  const model = readModel(path, bytes);
  const textures = resolveReferences(path, model.references);
  return { model, textures: download ? textures : textures.map(leaveInCloud) };
}

function leaveInCloud(texture: TextureReport): TextureReport {
  if (texture.path === undefined) return texture;
  const stats = statOf(texture.path);
  if (!stats || !isPlaceholder(stats)) return texture;
  const problem = `${basename(texture.path)} is only in the cloud. Open the model to download it.`;
  return { ...texture, problem };
}
