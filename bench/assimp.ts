// Debian's assimp, as a second opinion on a model file.
import { spawnSync } from 'node:child_process';
import { mkdtempDisposableSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Bounds, Vec3 } from '../shared/model.ts';
import { emptyBounds } from '../main/geometry/measure.ts';

export interface Measured {
  triangles: number;
  bounds: Bounds | null;
}

/** Gives nothing for a file that assimp can't open. */
export function measureWithAssimp(path: string): Measured | undefined {
  using folder = mkdtempDisposableSync(join(tmpdir(), 'vitrine-assimp-'));
  // `assimp info` counts identical meshes once, and an STL has every instance.
  const stl = join(folder.path, 'model.stl');
  const surfaces = assimp('export', path, stl, '-fstlb') && measureStl(readFileSync(stl));
  if (surfaces && surfaces.triangles > 0) return surfaces;

  const info = assimp('info', path, '--raw');
  if (!info) return undefined;
  const [min, max] = ['Minimum', 'Maximum'].map(
    (end) => new RegExp(`${end} point +\\((.*)\\)`).exec(info)?.[1].split(' ').map(Number) as Vec3,
  );
  return { triangles: 0, bounds: min?.[0] <= max?.[0] ? { min, max } : null };
}

function assimp(...args: string[]): string | undefined {
  const { status, stdout, error } = spawnSync('assimp', args, { encoding: 'utf8', maxBuffer: Infinity });
  if (error) throw new Error(`Install Debian's assimp-utils. ${error.message}`);
  return status === 0 ? stdout : undefined;
}

function measureStl(bytes: Buffer): Measured {
  const bounds = emptyBounds();
  let triangles = 0;
  for (let at = 84; at + 50 <= bytes.length; at += 50, triangles++) {
    for (let i = 0; i < 9; i++) {
      const value = bytes.readFloatLE(at + 12 + i * 4);
      bounds.min[i % 3] = Math.min(bounds.min[i % 3], value);
      bounds.max[i % 3] = Math.max(bounds.max[i % 3], value);
    }
  }
  return { triangles, bounds };
}
