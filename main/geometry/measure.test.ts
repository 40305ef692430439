import { describe, expect, it } from 'vitest';
import type { Model, ModelNode } from '../../shared/model.ts';
import { countTriangles, measureBounds } from './measure.ts';
import { polygonMesh } from './polygon-mesh.ts';
import { polylineMesh } from './polyline.ts';
import { cube, rounded } from './surfaces.fixture.ts';
import { identityTransform } from './transforms.ts';

const [CUBE, LINE] = [0, 1];

function modelOf(...nodes: Partial<ModelNode>[]) {
  return {
    meshes: [polygonMesh(cube()).mesh, polylineMesh(Float32Array.of(0, 0, 0, 50, 0, 0, 50, 9, 0))],
    nodes: nodes.map((node) => ({ parent: null, hidden: false, ...identityTransform(), ...node })),
  } as Model;
}

describe('measuring a model', () => {
  it("scales, turns and moves a child by its parent's placement", () => {
    const model = modelOf(
      { translation: [10, 0, 0], rotation: [0, 0, Math.SQRT1_2, Math.SQRT1_2], scale: [2, 1, 1] },
      { parent: 0, mesh: CUBE, translation: [3, 0, 0] },
    );
    expect(rounded(measureBounds(model))).toEqual({ min: [9, 4, -1], max: [11, 8, 1] });
  });

  it('counts each instance, but nothing below a hidden node', () => {
    const model = modelOf(
      { mesh: CUBE },
      { mesh: CUBE },
      { hidden: true },
      { parent: 2, mesh: CUBE },
    );
    expect(countTriangles(model)).toBe(24);
  });

  it('goes by lines only when there is no surface', () => {
    expect(measureBounds(modelOf({ mesh: CUBE }, { mesh: LINE }))?.max).toEqual([1, 1, 1]);
    expect(measureBounds(modelOf({ mesh: LINE }))?.max).toEqual([50, 9, 0]);
    expect(measureBounds(modelOf({}))).toBeNull();
  });
});
