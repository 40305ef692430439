// Debian's assimp, as a second opinion on a model file.
import { spawnSync } from 'node:child_process';
import { mkdtempDisposableSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Bounds, Vec3 } from '../shared/model.ts';
import { emptyBounds, enclose } from '../main/geometry/measure.ts';

export interface Measured {
  triangles: number;
  bounds: Bounds | null;
}

/** Gives nothing for a file that assimp can't open. */
export function measureWithAssimp(path: string): Measured | undefined {
  using folder = mkdtempDisposableSync(join(tmpdir(), 'vitrine-assimp-'));
  // `assimp info` counts identical meshes once, and an STL has every instance.
  const stl = join(folder.path, 'model.stl');
  const surfaces = assimp('export', path, stl) && measureStl(readFileSync(stl, 'latin1'));
  if (surfaces && surfaces.triangles > 0) return surfaces;

  const info = assimp('info', path, '--raw');
  if (!info) return undefined;
  const [min, max] = ['Minimum', 'Maximum'].map(
    (end) => new RegExp(`${end} point +\\((.*)\\)`).exec(info)?.[1].split(' ').map(Number) as Vec3,
  );
  return { triangles: 0, bounds: min?.[0] <= max?.[0] ? { min, max } : null };
}

function assimp(...args: string[]): string | undefined {
  const { status, stdout, error } = spawnSync('assimp', args, {
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (error) throw new Error(`Install Debian's assimp-utils. ${error.message}`);
  return status === 0 ? stdout : undefined;
}

/** assimp writes lines and points as facets too, with fewer corners. */
function measureStl(text: string): Measured {
  const bounds = emptyBounds();
  let triangles = 0;
  for (const facet of text.split('endloop')) {
    const corners = facet.split('vertex ').slice(1);
    if (corners.length !== 3) continue;
    triangles++;
    const points = Float32Array.from(
      corners.flatMap((it) => it.trim().split(' ')),
      Number,
    );
    enclose(bounds, points, Uint32Array.of(0, 1, 2));
  }
  return { triangles, bounds };
}
