// The paths that models name, looked up in a real folder.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Resolver } from '../main/textures/resolve.ts';
import { indexByKeys } from '../main/textures/texture-names.ts';
import { WORK_FOLDER } from './corpus.ts';

const FILES = ['a/Wood.png', 'a/a.mtl', 'a/maps/Old Bricks.tga', 'textures/CAFÉ~1.JPG'];
const home = join(WORK_FOLDER, 'references');
for (const path of FILES.map((name) => join(home, name))) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, '');
}
const filesLike = indexByKeys(FILES);

export function tryReference(input: Buffer): void {
  const path = input.toString();
  const resolver = new Resolver(join(home, 'a', 'a.obj'));
  resolver.texture({ path, role: 'color' });
  resolver.companion(path, ['.mtl']);
  filesLike(path);
}
