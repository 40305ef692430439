import type { Model } from '../../../shared/model.ts';
import { METRES_PER_UNIT } from '../../../shared/units.ts';
import { usualConventions } from '../conventions.ts';
import { ModelBuilder } from '../model-builder.ts';
import { isModest } from '../ranges.ts';
import { readObjects } from './editor-objects.ts';
import * as keyframerChunks from './keyframer-chunks.ts';
import { addMaterials } from './materials.ts';
import { NodeMaker } from './nodes.ts';
import * as chunks from './scene-chunks.ts';
import { StudioFile } from './studio-file.ts';
import { readTags } from './tags.ts';

const ROOT = 0;

export function read3ds(bytes: Uint8Array): Model {
  const builder = new ModelBuilder('3ds', '3D Studio scene', usualConventions('z', null));
  const file = new StudioFile(bytes, builder);
  const editor = file.child(ROOT, chunks.editor);
  const keyframer = file.child(ROOT, keyframerChunks.keyframer);
  const isFromMax = file.get(keyframer, keyframerChunks.header)?.scene === 'MAXSCENE';
  builder.model.readFields = (chunk) => file.readFields(chunk);
  const masterScale = file.value(editor, chunks.masterScale) ?? 0;
  builder.model.conventions.metresPerUnit = unitOf(masterScale, isFromMax);

  const finishes = addMaterials(file, editor, builder);
  // Half a hierarchy would misplace objects, and the editor has each where it belongs.
  const tags = file.isCut(keyframer) ? [] : readTags(file, keyframer, builder);
  new NodeMaker({ file, builder, finishes, isFromMax }, tags).addAll(readObjects(file, editor));
  addSurroundings(file, editor, builder);
  return builder.finish();
}

/** The master scale is the inches in a unit. Programs other than 3ds Max write 1 whatever they mean. */
function unitOf(scale: number, isFromMax: boolean): number | null {
  const isStated = scale > 1e-9 && scale < 1e9 && (scale !== 1 || isFromMax);
  return isStated ? Number((scale * METRES_PER_UNIT.in).toPrecision(6)) : null;
}

function addSurroundings(
  file: StudioFile,
  editor: number | undefined,
  builder: ModelBuilder,
): void {
  const { environment } = builder.model;
  const ambient = file.color(file.child(editor, chunks.ambientLight));
  if (ambient) environment.ambient = ambient;
  if (file.has(editor, chunks.usesBackgroundColor)) {
    environment.background = file.color(file.child(editor, chunks.backgroundColor));
  }
  const picture = file.value(editor, chunks.backgroundPicture);
  if (picture && file.has(editor, chunks.usesBackgroundPicture)) {
    builder.addReference(picture, 'background');
  }
  const { near = NaN, far = NaN } = file.get(editor, chunks.fog) ?? {};
  const color = file.color(file.child(editor, chunks.fog));
  if (color && [near, far].every(isModest) && file.has(editor, chunks.usesFog)) {
    environment.fog = { color, near, far };
  }
}
