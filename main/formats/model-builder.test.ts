import { afterEach, expect, it, vi } from 'vitest';
import { LIMITS } from '../../shared/limits.ts';
import { polygonMesh } from '../geometry/polygon-mesh.ts';
import { ModelBuilder } from './model-builder.ts';

afterEach(() => vi.restoreAllMocks());

it('refuses the mesh that passes the limit on triangles, before more are made', () => {
  vi.spyOn(LIMITS, 'triangles', 'get').mockReturnValue(2);
  const builder = new ModelBuilder('stl', 'STL', { up: 'z' });
  const triangle = polygonMesh({
    positions: Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0),
    rings: { starts: Uint32Array.of(0, 3), vertices: Int32Array.of(0, 1, 2) },
    styles: [{}],
    styleOfRing: [0],
  });
  const add = () => builder.addMesh(triangle, () => 'A mesh');
  expect([add(), add()]).toEqual([0, 1]);
  expect(add).toThrow('limit of 2 triangles');
});
