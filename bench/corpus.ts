// Files that other people made with the original programs.
import { existsSync, globSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { mayBeModel } from '../main/formats/registry.ts';
import { openedByAssimp } from './assimp-batch.ts';
import { PROJECT } from './command.ts';

/** Offsets at which a file can be changed without harm. */
const CALIGARI_PADDING = 20;
const QUICK3D_FIRST_VERTEX = 27;

export function corpusFolder(): string {
  const folder = resolve(PROJECT, process.env.VITRINE_CORPUS ?? '../shared/corpus', 'real');
  if (!existsSync(folder)) throw new Error(`Point VITRINE_CORPUS to the corpus: no ${folder}.`);
  return folder;
}

function corpusFiles(): string[] {
  const folder = corpusFolder();
  return globSync('**/*.*', { cwd: folder })
    .sort()
    .map((name) => join(folder, name));
}

/** Those of which assimp reads meshes too. */
export function sharedModels(): Promise<string[]> {
  return openedByAssimp(corpusFiles().filter(mayBeModel));
}

/** Copies the models, with their textures, until there are enough. No two files are the same. */
export function multiply(models: string[], count: number, folder: string): string[] {
  const pictures = corpusFiles().filter((file) => /\.(bmp|jpg)$/i.test(file));
  const copy = (file: string, set: number, vary: typeof variedModel): string => {
    const path = join(folder, String(set), relative(corpusFolder(), file));
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, vary(readFileSync(file), set));
    return path;
  };
  return Array.from({ length: count }, (_, index) => {
    const set = Math.floor(index / models.length);
    if (index % models.length === 0) for (const it of pictures) copy(it, set, variedPicture);
    return copy(models[index % models.length], set, variedModel);
  });
}

function variedModel(bytes: Buffer, serial: number): Buffer {
  if (bytes.toString('latin1', 0, 8) === 'Caligari') bytes.write(String(serial), CALIGARI_PADDING);
  else bytes.writeUInt16LE(serial, QUICK3D_FIRST_VERTEX);
  return bytes;
}

function variedPicture(bytes: Buffer, serial: number): Buffer {
  return Buffer.concat([bytes, Buffer.from(String(serial))]);
}
