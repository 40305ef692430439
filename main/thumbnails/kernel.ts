// The WebAssembly that `kernel/` is compiled to. It draws one triangle at a time.
import { vec3 } from 'gl-matrix';
import type { Vec3 } from '../../shared/model.ts';
import { STUDIO } from '../../shared/studio.ts';
import { instantiate, type KernelMemory } from '../files/kernels.ts';

/** Colours are linear, and slots and wraps are in `kernel/codes.ts`. What is set holds until it is set again. */
export interface Kernel {
  memory: KernelMemory;
  allocate(bytes: number): number;
  release(address: number): void;

  /** Starts a transparent picture, of at most 4,096 pixels a side. */
  begin(size: number): void;
  setLens(x: number, y: number, focalLength: number): void;

  /** With a cutoff below zero nothing is cut. Forgets the colours of corners. */
  setSurface(
    ...args: [...color: Vec3, opacity: number, translucent: boolean, cutoff: number]
  ): void;
  setEmissive(...color: Vec3): void;
  setFinish(isLit: boolean, metallic: number, roughness: number): void;
  setSampling(
    slot: number,
    isUsed: boolean,
    wrapAcross: number,
    wrapDown: number,
    isNearest: boolean,
  ): void;

  /** Takes x, y and nearness for each corner. Gives how many pixels show some of the triangle. */
  cover(...corners: [...a: Vec3, ...b: Vec3, ...c: Vec3]): number;
  setNormal(corner: number, ...normal: Vec3): void;
  setColor(corner: number, ...color: [...rgb: Vec3, alpha: number]): void;
  setLevel(slot: number, address: number, width: number, height: number): void;
  setPlace(slot: number, corner: number, u: number, v: number): void;
  /** Draws the triangle that was last given to `cover`. */
  paint(): void;

  /** Gives the address of the picture's RGBA, or 0 if nothing was drawn. */
  average(): number;
}

export function newKernel(): Kernel {
  const { lamps, sky, ground, room } = STUDIO;
  const [key, fill] = lamps;
  const halfway: Vec3 = [0, 0, 0];
  vec3.normalize(halfway, vec3.add(halfway, key.direction, [0, 0, 1]));
  const studio = {
    ...parts('key', key.direction),
    ...parts('fill', fill.direction),
    ...parts('halfway', halfway),
    ...parts('roomUp', room.up),
    keyStrength: key.strength,
    fillStrength: fill.strength,
    sky,
    ground,
    roomFloor: room.floor,
    roomSky: room.sky,
    leftward: room.leftward,
    softBox: room.softBox,
    softBoxEdge: room.softBoxEdge,
    leastBlur: room.leastBlur,
  };
  return instantiate<Kernel>('thumbnails', { studio });
}

function parts(name: string, [x, y, z]: Vec3): Record<string, number> {
  return { [`${name}X`]: x, [`${name}Y`]: y, [`${name}Z`]: z };
}
