import { openModel, type OpenedModel, type OpenOptions } from '../assets/open-model.ts';

/** A model file, and the folder of the library that may know where its textures are. */
export interface AssetFile {
  path: string;
  library?: string;
}

export function openAsset({ path }: AssetFile, options?: OpenOptions): Promise<OpenedModel> {
  return openModel(path, options);
}
