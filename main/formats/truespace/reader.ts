import type { Conventions, Model } from '../../../shared/model.ts';
import { counted, formatCount } from '../../../shared/wording.ts';
import { Malformed } from '../byte-reader.ts';
import { toFields } from '../fields.ts';
import { ModelBuilder } from '../model-builder.ts';
import type { Reader } from '../reader.ts';
import { beginsAs } from '../text.ts';
import { addAnimations } from './animation.ts';
import { CaligariFile } from './caligari-file.ts';
import { CHUNK_TYPES } from './chunks/catalogue.ts';
import { addExtras } from './extras.ts';
import { detectEncoding, SIGNATURE, type Encoding } from './header.ts';
import { addImages } from './images.ts';
import { addObjects } from './objects.ts';
import { addSurroundings } from './surroundings.ts';

const CONVENTIONS: Conventions = {
  up: 'z',
  front: [0, 1, 0],
  handedness: 'right',
  // The spec says otherwise, but real files agree with each other.
  winding: 'clockwise',
  uvOrigin: 'bottom',
  colorSpace: 'srgb',
  metresPerUnit: 1,
};

const ENCODING_NAMES: Record<Encoding, string> = {
  ascii: 'ASCII',
  'utf-16le': 'text in UTF-16',
  'utf-16be': 'text in UTF-16',
  'little-endian': 'binary',
  'big-endian': 'big-endian binary',
};

export const trueSpaceReader = {
  format: 'cob',
  title: 'trueSpace',
  version: 5,
  extensions: ['.cob', '.scn'],
  sharesExtensions: true,
  sniff: (head) => detectEncoding(head) !== undefined || beginsAs(head, SIGNATURE),
  read: readTrueSpace,
} satisfies Reader;

function readTrueSpace(bytes: Uint8Array): Model {
  const encoding = detectEncoding(bytes);
  if (!encoding)
    throw new Malformed('its header is incomplete', Math.min(SIGNATURE.length, bytes.length));

  const builder = new ModelBuilder('cob', '', CONVENTIONS);
  const file = new CaligariFile(bytes, encoding, (message) => builder.warn('damaged', message));
  const kind = file.all('Scen').length > 0 ? 'scene' : 'object';
  Object.assign(builder.model, {
    description: `trueSpace ${kind}, ${ENCODING_NAMES[encoding]}`,
    chunks: file.chunks,
    readFields(index) {
      const decode = CHUNK_TYPES.get(file.chunks[index].type);
      return decode && toFields(decode(file.open(index)));
    },
  } satisfies Partial<Model>);

  for (const fault of file.table.faults) builder.warn('damaged', fault);
  const objects = addObjects(file, builder);
  addAnimations(file, builder, objects);
  addExtras(file, builder, objects);
  addImages(file, builder);
  addSurroundings(file, builder);
  if (!file.table.isComplete)
    builder.warn('damaged', describeCut(file, builder.model, bytes.length));
  return builder.finish();
}

function describeCut(file: CaligariFile, { meshes }: Model, length: number): string {
  const last = file.chunks.length - 1;
  if (last < 0) return `The file has no readable chunk in its ${counted(length, 'byte')}.`;
  const { offset, headerSize, size } = file.chunks[last];
  const where = offset + headerSize + size >= length ? 'in' : 'after';
  const cut = `The file breaks off ${where} ${file.describe(last)}, before its END chunk.`;

  const stored = file.all('PolH').length + file.all('Nurb').length;
  const recovered = Math.min(stored, meshes.length);
  if (recovered === 0) return `${cut} No mesh could be recovered.`;
  const verb = recovered === 1 ? 'was' : 'were';
  return `${cut} ${formatCount(recovered)} of ${counted(stored, 'mesh', 'meshes')} ${verb} recovered, and whatever followed is lost.`;
}
