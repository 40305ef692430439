// A material's maps: their pictures, how they lie, and how much of each is used.
import type { ReferenceRole, TextureMap, Wrap } from '../../../shared/model.ts';
import type { ModelBuilder } from '../model-builder.ts';
import { isModest } from '../ranges.ts';
import * as chunks from './material-chunks.ts';
import type { StudioFile } from './studio-file.ts';

const OPTIONS = {
  decal: 0x01,
  mirror: 0x02,
  negative: 0x08,
  once: 0x10,
  tinted: 0x80 | 0x200,
  ignoresAlpha: 0x100,
};

export interface StudioMap {
  map: TextureMap;
  /** From 0 to 1. */
  amount: number;
  has: (option: keyof typeof OPTIONS) => boolean;
}

export function readMap(
  file: StudioFile,
  chunk: number | undefined,
  role: ReferenceRole,
  builder: ModelBuilder,
): StudioMap | undefined {
  const path = file.value(chunk, chunks.mapFile);
  if (!path?.trim()) return undefined;
  const number = (kind: typeof chunks.uScale): number => {
    const value = file.value(chunk, kind) ?? 0;
    return isModest(value) ? value : 0;
  };
  const has: StudioMap['has'] = (option) => (number(chunks.mapOptions) & OPTIONS[option]) !== 0;
  const tiled: Wrap = has('once') ? 'clamp' : 'repeat';
  const wrap = has('mirror') ? 'mirror' : tiled;
  const map: TextureMap = {
    reference: builder.addReference(path, role),
    offset: [number(chunks.uOffset), number(chunks.vOffset)],
    repeat: [number(chunks.uScale) || 1, number(chunks.vScale) || 1],
    rotation: (number(chunks.mapAngle) * Math.PI) / 180,
    wrap: [wrap, wrap],
  };
  return { map, amount: amountMeant(file.share(chunk) ?? 1, role), has };
}

function amountMeant(stored: number, role: ReferenceRole): number {
  if (role === 'bump') return stored;
  // Blender makes up from 70% to 100% for a whole colour map, and other programs leave it at 0.
  return stored === 0 || (role === 'color' && stored >= 0.7) ? 1 : stored;
}
