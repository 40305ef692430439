import { VitrineError } from '../../../shared/problem.ts';
import { readAsciiRecords } from './ascii-records.ts';
import { readBinaryRecords } from './binary-records.ts';
import { readObjects, type Objects } from './objects.ts';
import type { RecordTree } from './records.ts';
import { beginsAsBinary } from './signature.ts';

const OLDEST_VERSION = 6000;

export interface FbxFile extends RecordTree {
  objects: Objects;
  /** The program that wrote it. */
  creator: string;
}

export function openFbx(bytes: Uint8Array): FbxFile {
  const tree = beginsAsBinary(bytes) ? readBinaryRecords(bytes) : readAsciiRecords(bytes);
  const { root, version, damage } = tree;
  if (version > 0 && version < OLDEST_VERSION) {
    throw new VitrineError(
      'unsupported',
      `This is FBX ${versionName(version)}, and Vitrine reads 6.0 and later. ` +
        "Save it again with Autodesk's FBX Converter, or from the program that made it.",
    );
  }
  const objects = readObjects(root);
  const missing = ['Objects', 'Connections'].find((name) => !root.child(name));
  if (missing && damage.size === 0) damage.add(`The file ends before its ${missing} section.`);

  const creators = [root, root.child('FBXHeaderExtension')].map((it) => it?.child('Creator'));
  return { ...tree, objects, creator: (creators[0] ?? creators[1])?.text() ?? '' };
}

export function versionName(version: number): string {
  return (Math.floor(version / 100) / 10).toFixed(1);
}
