import type { Conventions, Model } from '../../../shared/model.ts';
import { VitrineError } from '../../../shared/problem.ts';
import { Malformed } from '../byte-reader.ts';
import { ModelBuilder } from '../model-builder.ts';
import type { Reader } from '../reader.ts';
import { latin1 } from '../text.ts';
import { CinemaFile } from './cinema-file.ts';
import { addMaterials } from './materials.ts';
import { addObjects } from './objects.ts';

const CONVENTIONS: Conventions = {
  up: 'y',
  front: [0, 0, -1],
  handedness: 'left',
  winding: 'counter-clockwise',
  uvOrigin: 'top',
  colorSpace: 'srgb',
  metresPerUnit: null,
};

const SIGNATURE = /^FORM.{4}MC4D/s;
const SIGNATURE_BYTES = 12;

/** The other formats that CINEMA 4D has saved under the same extension. */
const RELATIVES = [
  { signature: /^.C4DC4D6/s, saver: 'CINEMA 4D 6 or later, whose format is not public' },
  { signature: /^MC50.{4}DOK5/s, saver: 'CINEMA 4D 5 in its own format, which is not public' },
  { signature: /^FORM.{4}FRAY/s, saver: 'CINEMA 4D for the Amiga, which Vitrine does not read' },
];

export const cinema4dReader = {
  format: 'c4d',
  title: 'CINEMA 4D',
  version: 3,
  extensions: ['.c4d'],
  sharesExtensions: false,
  sniff: (head) => {
    const start = latin1(head, 0, SIGNATURE_BYTES);
    return SIGNATURE.test(start) || RELATIVES.some(({ signature }) => signature.test(start));
  },
  read: readCinema4d,
} satisfies Reader;

function readCinema4d(bytes: Uint8Array): Model {
  const start = latin1(bytes, 0, SIGNATURE_BYTES);
  const relative = RELATIVES.find(({ signature }) => signature.test(start));
  if (relative) {
    const advice = 'Open it in CINEMA 4D, and export it from there as FBX, glTF or 3DS.';
    throw new VitrineError('unsupported', `Saved by ${relative.saver}. ${advice}`);
  }
  if (!SIGNATURE.test(start)) throw new Malformed('it has no CINEMA 4D header', 0);

  const builder = new ModelBuilder('c4d', 'CINEMA 4D 4/5 scene', CONVENTIONS);
  const file = new CinemaFile(bytes, builder);
  builder.model.readFields = (chunk) => file.readFields(chunk);
  addObjects(file, builder, addMaterials(file, builder));
  return builder.finish();
}
