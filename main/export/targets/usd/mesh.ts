import { emptyBounds, enclose } from '../../../geometry/measure.ts';
import type { Primitive } from '../../../scene/scene.ts';
import { placedUvs, tintedColors } from '../appearance.ts';
import type { TextFile } from '../text.ts';
import { tuple, writeArray } from './syntax.ts';

export function writeMesh(
  text: TextFile,
  name: string,
  primitive: Primitive,
  material: string,
): void {
  const { indices, positions, normals, colors, surface } = primitive;
  const count = positions.length / 3;
  const perVertex = (
    declaration: string,
    values: Float32Array | undefined,
    width: number,
  ): void => {
    if (!values) return;
    const stride = values.length / count;
    writeArray(text, declaration, count, (i) => tuple(values, i * stride, width), 'vertex');
  };
  const bounds = emptyBounds();
  enclose(bounds, positions, indices);

  text.line(`def Mesh "${name}" (prepend apiSchemas = ["MaterialBindingAPI"]) {`);
  text.line(`rel material:binding = <${material}>`);
  text.line('uniform token subdivisionScheme = "none"');
  text.line(`uniform bool doubleSided = ${Number(surface.doubleSided)}`);
  text.line(`float3[] extent = [${tuple(bounds.min)}, ${tuple(bounds.max)}]`);
  writeArray(text, 'int[] faceVertexCounts', indices.length / 3, () => 3);
  writeArray(text, 'int[] faceVertexIndices', indices.length, (corner) => indices[corner]);
  writeArray(text, 'point3f[] points', count, (vertex) => tuple(positions, vertex * 3, 3));
  perVertex('normal3f[] normals', normals, 3);
  perVertex('texCoord2f[] primvars:st', placedUvs(primitive), 2);
  perVertex('color3f[] primvars:displayColor', colors && tintedColors(primitive), 3);
  text.line('}');
}
