// Any number of small models, with names and folders such as a person's collection has.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Vec3 } from '../shared/model.ts';
import { boxFile } from '../main/formats/truespace/box.fixture.ts';
import { encodePng } from '../main/images/codecs.ts';

export const THINGS =
  `anchor barrel bench bridge cabin cannon castle chair crate dragon dwarf engine
  fence galleon helmet house kettle knight ladder lantern mill oak piano robot rocket saddle shield
  statue sword table teapot tower tractor wagon wheel window`.split(/\s+/);
export const QUALITIES = `ancient broken carved dark elven frozen gothic heavy iron little marble
  old painted royal rusty stone wooden`.split(/\s+/);

const FILES_PER_FOLDER = 50;
const FOLDERS_PER_PACK = 40;
const EXTENSIONS = ['cob', 'cob', 'scn', 'obj', 'stl'];
const TETRAHEDRON = ['132', '124', '143', '234'];

/** Models whose numbers differ by a multiple of this are made alike, but for name and size. */
export const KINDS = 500;

/** A number from 0 to 1, which is the same whenever these two are. */
export function chance(serial: number, salt: number): number {
  let bits = Math.imul(serial + 1, 0x9e3779b1) ^ Math.imul(salt + 1, 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 16), 0x7feb352d);
  bits = Math.imul(bits ^ (bits >>> 15), 0x846ca68b);
  return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
}

export function pick<T>(choices: readonly T[], serial: number, salt: number): T {
  return choices[Math.floor(chance(serial, salt) * choices.length)];
}

export function nameOf(serial: number, salt = 0): string {
  return `${pick(QUALITIES, serial, salt)} ${pick(THINGS, serial, salt + 100)}`;
}

export function pathOf(serial: number): string {
  const folder = Math.floor(serial / FILES_PER_FOLDER);
  const pack = Math.floor(folder / FOLDERS_PER_PACK);
  const file = `${nameOf(serial)} ${serial}.${EXTENSIONS[serial % EXTENSIONS.length]}`;
  return `Models/pack ${pack}/${pick(THINGS, folder, 1)} ${folder}/${file}`;
}

/** One in fifty is cut off, one in five has a texture, and half of those textures are missing. */
export function bytesOf(serial: number): Uint8Array {
  const kind = serial % KINDS;
  const name = nameOf(serial, 2);
  // Slender, and so quick to draw: the time goes to the library, which is what is measured.
  const size = [1, 1, 40].map(
    (side, axis) => side * 2 ** (chance(serial, 3 + axis) + chance(serial, 6) * 8),
  );
  if (pathOf(serial).endsWith('.obj')) return Buffer.from(objText(name, size));
  if (pathOf(serial).endsWith('.stl')) return Buffer.from(stlText(name, size));
  const bytes = boxFile({
    name,
    size: size as Vec3,
    color: [chance(kind, 7), chance(kind, 8), chance(kind, 9)],
    texture: kind % 5 === 0 ? `${pick(THINGS, kind, 10)}.${kind % 2 ? 'png' : '0.png'}` : undefined,
  });
  return kind % 50 === 1 ? bytes.subarray(0, 100) : bytes;
}

export function writeModel(root: string, serial: number, path = pathOf(serial)): void {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  writeFileSync(join(root, path), bytesOf(serial));
}

export function writeTree(root: string, count: number, first = 0): void {
  mkdirSync(join(root, 'Textures'), { recursive: true });
  THINGS.forEach((thing, salt) => {
    const data = new Uint8Array(16 * 16 * 4).map((_, i) =>
      i % 4 < 3 ? chance(i, salt) * 256 : 255,
    );
    writeFileSync(
      join(root, 'Textures', `${thing}.png`),
      encodePng({ width: 16, height: 16, data }),
    );
  });
  for (let serial = first; serial < first + count; serial++) writeModel(root, serial);
}

function cornersOf([x, y, z]: number[]): string[] {
  return ['0 0 0', `${x} 0 0`, `0 ${y} 0`, `0 0 ${z}`];
}

function objText(name: string, size: number[]): string {
  const faces = TETRAHEDRON.map((face) => `f ${[...face].join(' ')}`);
  return [`o ${name}`, ...cornersOf(size).map((it) => `v ${it}`), ...faces, ''].join('\n');
}

function stlText(name: string, size: number[]): string {
  const corners = cornersOf(size);
  const facets = TETRAHEDRON.map((face) => {
    const vertices = [...face].map((it) => `vertex ${corners[Number(it) - 1]}\n`).join('');
    return `facet normal 0 0 0\nouter loop\n${vertices}endloop\nendfacet\n`;
  });
  return `solid ${name}\n${facets.join('')}endsolid\n`;
}
