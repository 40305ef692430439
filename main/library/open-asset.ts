import { join } from 'node:path';
import { openModel, type OpenedModel, type OpenOptions } from '../assets/open-model.ts';
import { statOf } from '../files/stats.ts';
import { NO_KNOWLEDGE, type Knowledge } from '../textures/knowledge.ts';
import { DATABASE_FILE } from './location.ts';

/** A model file, and the folder of the library that may know where its textures are. */
export interface AssetFile {
  path: string;
  library?: string;
}

export async function openAsset(file: AssetFile, options?: OpenOptions): Promise<OpenedModel> {
  return openModel(file.path, { knowledge: await knowledgeOf(file), ...options });
}

/** Creates no library, and loads SQLite only if there is one. */
export async function knowledgeOf({ path, library }: AssetFile): Promise<Knowledge> {
  const database = library === undefined ? undefined : statOf(join(library, DATABASE_FILE));
  if (library === undefined || !database) return NO_KNOWLEDGE;
  const { consult } = await import('./consult.ts');
  return consult(library, database.ino, path);
}
