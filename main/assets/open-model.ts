import type { Model } from '../../shared/model.ts';
import type { TextureReport } from '../../shared/reports.ts';
import { readWholeFile } from '../files/read-file.ts';
import { readModel } from '../formats/registry.ts';
import { resolveReferences } from '../textures/resolve.ts';

/** A model file, read, with the files that it refers to looked up. */
export interface OpenedModel {
  model: Model;
  /** In step with the Model's references. */
  textures: TextureReport[];
}

export function openModel(path: string, bytes: Uint8Array = readWholeFile(path)): OpenedModel {
  const model = readModel(path, bytes);
  return { model, textures: resolveReferences(path, model.references) };
}
