import { join } from 'node:path';
import { scratch, type Files } from '../files/scratch.fixture.ts';
import { writeTrueSpace, type Draft } from '../formats/truespace/write/file.ts';
import { material, type MaterialOptions } from '../formats/truespace/write/materials.ts';
import { mesh, type Corner, type SceneObject } from '../formats/truespace/write/objects.ts';
import { openModel, type OpenedModel } from './open-model.ts';

/** A model in any format, or the chunks of a trueSpace one, opened with the files beside it. */
export function opened(model: Uint8Array | Draft[], beside: Files = {}): Promise<OpenedModel> {
  const bytes = Array.isArray(model) ? writeTrueSpace(model, 'little-endian') : model;
  return openModel(join(scratch({ 'model.cob': bytes, ...beside }), 'model.cob'));
}

/** An OBJ triangle with UVs, whose material has these statements. */
export function openedObj(statements: string, beside: Files = {}): Promise<OpenedModel> {
  const folder = scratch({
    'a.obj':
      'mtllib a.mtl\nusemtl m\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 0 1\nf 1/1 2/2 3/3',
    'a.mtl': `newmtl m\n${statements}\n`,
    ...beside,
  });
  return openModel(join(folder, 'a.obj'));
}

interface PanelOptions extends SceneObject {
  /** How far it stands towards the viewer. */
  y?: number;
  oneSided?: boolean;
}

/**
 * An upright trueSpace square from -1 to 1 that faces the front, which is +y, with its UVs from
 * its bottom left. From there, +x is to the left.
 */
export function panel(look: Partial<MaterialOptions> = {}, options: PanelOptions = {}): Draft {
  const { y = 0, oneSided, children = [] } = options;
  return mesh({
    name: 'Panel',
    ...options,
    vertices: [
      [1, y, -1],
      [1, y, 1],
      [-1, y, 1],
      [-1, y, -1],
    ],
    uvs: [
      [0, 0],
      [0, 1],
      [1, 1],
      [1, 0],
    ],
    faces: [{ corners: [0, 1, 2, 3].map((i): Corner => [i, i]), oneSided }],
    children: [material({ color: [1, 1, 1], specular: 0, ...look }), ...children],
  });
}
