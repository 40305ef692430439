import type { Pixels, Vec3 } from '../../shared/model.ts';
import type { Pattern } from '../formats/truespace/write/materials.ts';

export interface Paint {
  name: string;
  color: Vec3;
  finish?: 'gloss' | 'metal' | 'glass';
  picture?: Pixels;
  pattern?: Pattern;
}

export function rgb(hex: number): Vec3 {
  return [(hex >> 16) / 255, ((hex >> 8) & 255) / 255, (hex & 255) / 255];
}

export function plain(name: string, hex: number, finish?: Paint['finish']): Paint {
  return { name, color: rgb(hex), finish };
}

export function carved(kind: Pattern['kind'], colors: number[], scale: number): Paint {
  return {
    ...plain(kind, colors[0]),
    pattern: { kind, colors: colors.map(rgb), scale, grain: 'x' },
  };
}

/** Draws a picture from the colour at each point, where v runs up from the bottom. */
export function draw(width: number, height: number, at: (u: number, v: number) => Vec3): Pixels {
  const data = new Uint8Array(width * height * 4).fill(255);
  for (let i = 0; i < width * height; i++) {
    const color = at(((i % width) + 0.5) / width, 1 - (Math.floor(i / width) + 0.5) / height);
    for (let part = 0; part < 3; part++) data[i * 4 + part] = Math.round(color[part] * 255);
  }
  return { width, height, data };
}

export function printed(name: string, picture: Pixels): Paint {
  return { ...plain(name, 0xffffff, 'gloss'), picture };
}

// One palette, so that the samples look like a set.
export const RED = plain('Red', 0xe8453c, 'gloss');
export const ORANGE = plain('Orange', 0xff8a2b, 'gloss');
export const YELLOW = plain('Yellow', 0xffd23e, 'gloss');
export const GREEN = plain('Green', 0x45b069, 'gloss');
export const TEAL = plain('Teal', 0x2cb9b5, 'gloss');
export const BLUE = plain('Blue', 0x3b82e0, 'gloss');
export const PINK = plain('Pink', 0xff86b4, 'gloss');
export const NAVY = plain('Navy', 0x34466b, 'gloss');
export const CREAM = plain('Cream', 0xfff5e1);
export const BROWN = plain('Brown', 0x96603a);
export const GRASS = plain('Grass', 0x86c857);
export const SEA = plain('Sea', 0x46b7e8, 'gloss');
export const BRASS = plain('Brass', 0xffd166, 'metal');
export const STEEL = plain('Steel', 0xc3cedb, 'metal');
export const GLASS = plain('Glass', 0xf2fbff, 'glass');
export const WOOD = carved('wood', [0xeab876, 0xb0703a], 2);
export const GRANITE = carved('granite', [0xa9a6ab, 0x74717c, 0xd9c3b8], 1.6);
