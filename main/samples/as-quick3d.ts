import { writeQuick3d, type Quick3dScene } from '../formats/quick3d/write.ts';
import { join, type Solid } from './solid.ts';
import { weld } from './weld.ts';

/** One mesh, with its pictures embedded. The format has no holes. */
export function asQuick3d(solids: Solid[], scene?: Quick3dScene): Uint8Array {
  const { vertices, uvs, faces, paints } = weld(join(solids));
  const textures = paints.flatMap(({ name, picture }) =>
    picture ? { name: `${name}.bmp`, pixels: picture } : [],
  );
  const materials = paints.map(({ name, color, finish, picture }) => ({
    name,
    color,
    specular: finish ? 1 : 0.1,
    texture: textures.findIndex(({ pixels }) => pixels === picture),
  }));
  const meshFaces = faces.map(({ rings: [outline], paint }) => ({
    vertices: outline.map(([vertex]) => vertex),
    uvs: outline.map(([, uv]) => uv),
    material: paint,
  }));
  return writeQuick3d({
    meshes: [{ vertices, uvs, faces: meshFaces }],
    materials,
    textures,
    scene,
  });
}
