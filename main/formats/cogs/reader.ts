import type { Conventions, Model } from '../../../shared/model.ts';
import { formatCount } from '../../../shared/wording.ts';
import { usualConventions } from '../conventions.ts';
import { ModelBuilder } from '../model-builder.ts';
import type { Reader } from '../reader.ts';
import { latin1 } from '../text.ts';
import { listChunks } from './chunk-table.ts';
import { CogsFile, LONGEST_STRING } from './cogs-file.ts';
import { addMaterials } from './materials.ts';
import { addNodes } from './nodes.ts';
import { addMetadata } from './properties.ts';

/** The format states no axes and no origin for UVs. They are taken as they are stored. */
const CONVENTIONS: Conventions = { ...usualConventions('y', null), uvOrigin: 'top' };

/** 0xC065C065, little-endian. */
const MAGIC = '\x65\xc0\x65\xc0';

export const cogsReader = {
  format: 'cogs',
  title: 'Cogs',
  version: 2,
  extensions: ['.cogsbin'],
  sharesExtensions: false,
  sniff: (head) => latin1(head, 0, MAGIC.length) === MAGIC,
  read: readCogs,
} satisfies Reader;

function readCogs(bytes: Uint8Array): Model {
  const file = new CogsFile(bytes);
  const builder = new ModelBuilder('cogs', 'Cogs model', CONVENTIONS);
  const { damage } = file;
  if (damage) builder.warn('damaged', damage);

  const chunkOf = listChunks(file, builder);
  addNodes(file, builder, addMaterials(file, builder), chunkOf);
  addMetadata(file, builder);
  if (file.hasShortenedText) {
    builder.warn('dropped', `Text is cut short after ${formatCount(LONGEST_STRING)} bytes.`);
  }
  return builder.finish();
}
