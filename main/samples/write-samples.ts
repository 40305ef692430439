import { join } from 'node:path';
import { writeWholeFile } from '../files/write-file.ts';
import { countryside } from './models/countryside.ts';
import { kitchen } from './models/kitchen.ts';
import { seaside } from './models/seaside.ts';
import { toyBox } from './models/toy-box.ts';

const THEMES = { Countryside: countryside, Kitchen: kitchen, Seaside: seaside, 'Toy box': toyBox };

/** The models of "Try the samples" and their textures, by their paths within its folder. */
export function sampleFiles(): [path: string, bytes: Uint8Array][] {
  return Object.entries(THEMES).flatMap(([theme, files]) =>
    Object.entries(files()).map(([name, bytes]): [string, Uint8Array] => [
      join(theme, name),
      bytes,
    ]),
  );
}

/** Leaves alone any file that is there already, since a person may have changed it. */
export function writeSamples(folder: string): void {
  for (const [path, bytes] of sampleFiles()) writeWholeFile(join(folder, path), bytes, false);
}
