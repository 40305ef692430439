import { basename, dirname, extname } from 'node:path';
import type { Model } from '../../shared/model.ts';
import type { TextureReport } from '../../shared/reports.ts';
import { isPlaceholder } from '../files/placeholder.ts';
import { readWholeFile } from '../files/read-file.ts';
import { statOf } from '../files/stats.ts';
import { readModel } from '../formats/registry.ts';
import { resolveReferences, textureKey } from '../textures/resolve.ts';

/** A model file, read, with the files that it refers to looked up. */
export interface OpenedModel {
  path: string;
  model: Model;
  /** The files that hold part of the model, such as an OBJ's materials. */
  companions: string[];
  /** In step with the Model's references. */
  textures: TextureReport[];
}

export interface OpenOptions {
  /** The file's contents, if they have been read already. */
  bytes?: Uint8Array;
  /** Whether a texture that is only in the cloud may be read, which downloads it. */
  download?: boolean;
}

export async function openModel(
  path: string,
  { bytes = readWholeFile(path), download = true }: OpenOptions = {},
): Promise<OpenedModel> {
  const companions: string[] = [];
  const model = await readModel(bytes, {
    name: basename(path),
    companion(reference, extensions) {
      const [{ path: found }] = resolveReferences(path, [{ path: reference, role: 'sound' }]);
      if (found === undefined) return undefined;
      const isOwn = textureKey(found) === textureKey(path);
      if (!isOwn && !extensions.includes(extname(found).toLowerCase())) return undefined;
      companions.push(found);
      return { bytes: readWholeFile(found), folder: dirname(found) };
    },
  });
  const textures = resolveReferences(path, model.references);
  return { path, model, companions, textures: download ? textures : textures.map(leaveInCloud) };
}

function leaveInCloud(texture: TextureReport): TextureReport {
  if (texture.path === undefined) return texture;
  const stats = statOf(texture.path);
  if (!stats || !isPlaceholder(stats)) return texture;
  const problem = `${basename(texture.path)} is only in the cloud. Open the model to download it.`;
  return { ...texture, problem };
}
