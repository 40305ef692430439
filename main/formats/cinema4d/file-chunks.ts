import { latin1 } from '../text.ts';
import { choice, kind, marker, type ChunkKind } from './records.ts';

export const form = kind('FORM', 'CINEMA 4D file', (read) => ({
  formType: latin1(read.take(4)),
}));

export const platform = kind('PLTF', 'Platform', (read) => ({
  platform: choice(read.i32(), [undefined, 'Windows', 'Macintosh', undefined, 'Unix']),
}));

export const materialList = marker('MAT4', 'Materials');
export const objectList = marker('OBJ5', 'Objects');

const editorView = kind('UMG4', 'Editor view', (read) => ({
  view: choice(read.i32(), ['front', 'side', 'top', 'perspective', 'four views']),
  planarOffset: read.vec3(),
  planarZoom: read.f32(),
  cameraPosition: read.vec3(),
  cameraRotation: read.vec3(),
  cameraZoom: read.f32(),
}));

/** What may stand directly in the FORM. */
export const FILE_CHUNKS = new Map<string, ChunkKind>(
  [platform, materialList, objectList, editorView].map((it) => [it.type, it]),
);
