import { VitrineError } from '../../../shared/problem.ts';
import { UNREAD_TITLES } from '../../../shared/unread-formats.ts';
import { UnreadModel, type Reader } from '../reader.ts';
import { beginsAs, latin1 } from '../text.ts';
import { findPreview, readHeader } from './blend-blocks.ts';
import { compressionOf, unpackedStart } from './unpacked-start.ts';

/** The preview follows a few small blocks, and is 128 pixels square unless a script set another. */
const USUAL_BYTES = 128 * 1024;
const MOST_BYTES = 32 * 1024 ** 2;

export const blendReader: Reader<'blend'> = {
  format: 'blend',
  title: UNREAD_TITLES.blend,
  version: 1,
  extensions: ['.blend'],
  sharesExtensions: false,
  sniff: (head) => readHeader(head) !== undefined,
  accepts: (head) => compressionOf(head) !== undefined || beginsAs(head, 'BLENDER'),
  read: refuse,
};

async function refuse(bytes: Uint8Array): Promise<never> {
  const start = await unpackedStart(bytes, USUAL_BYTES);
  const header = readHeader(start);
  if (!header && latin1(start, 0, 7) !== 'BLENDER') {
    const message = 'The file does not start as Blender files do.';
    throw new VitrineError('damaged', `${message} It is corrupt, or is something else.`);
  }

  let found = header && findPreview(start, header);
  if (header && found === 'further on') {
    found = findPreview(await unpackedStart(bytes, MOST_BYTES), header);
  }
  const saver = header ? `Blender ${header.version}` : 'Blender';
  throw new UnreadModel(
    `Saved by ${saver}, whose files Vitrine lists but can't read. ` +
      'Open it in Blender, and export it from there as glTF.',
    found === 'further on' ? undefined : found,
  );
}
