import { join } from 'node:path';
import { openModel, type OpenedModel, type OpenOptions } from '../assets/open-model.ts';
import { statOf } from '../files/stats.ts';
import { NO_KNOWLEDGE } from '../textures/knowledge.ts';
import type { Asker, AssetKnowledge } from './consult.ts';
import { DATABASE_FILE } from './location.ts';

/** A model file, and the folder of the library that may know its textures and up axis. */
export interface AssetFile extends Asker {
  library?: string;
}

export async function openAsset(
  file: AssetFile,
  options?: OpenOptions & { knowledge?: AssetKnowledge },
): Promise<OpenedModel> {
  const knowledge: AssetKnowledge = options?.knowledge ?? (await knowledgeOf(file));
  const opened = await openModel(file.path, { ...options, knowledge });
  const { model } = opened;
  model.conventions = { ...model.conventions, chosenUp: knowledge.up };
  return { ...opened, view: knowledge.view };
}

/** Creates no library, and loads SQLite only if there is one. */
export async function knowledgeOf({ library, ...asker }: AssetFile): Promise<AssetKnowledge> {
  const database = library === undefined ? undefined : statOf(join(library, DATABASE_FILE));
  if (library === undefined || !database) return NO_KNOWLEDGE;
  const { consult } = await import('./consult.ts');
  return consult(library, database.ino, asker);
}
