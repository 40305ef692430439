import { quat } from 'gl-matrix';
import type { Model, PartStyle, Pixels, Quat } from '../../../shared/model.ts';
import { lazily } from '../../../shared/once.ts';
import { counted, formatCount } from '../../../shared/wording.ts';
import { polygonMesh, type Polygons } from '../../geometry/polygon-mesh.ts';
import { uints } from '../../geometry/pooled.ts';
import { fromRows } from '../../images/pixels.ts';
import { ALONG_MINUS_Z, usualConventions } from '../conventions.ts';
import { toFields } from '../fields.ts';
import { ModelBuilder } from '../model-builder.ts';
import { clampColor } from '../ranges.ts';
import type { Reader } from '../reader.ts';
import { beginsAs } from '../text.ts';
import { readContents, type Contents, type Located } from './contents.ts';
import type { MaterialRecord, MeshRecord, PictureRecord, SceneRecord } from './records.ts';

/** The format states no axes, and files differ. They are taken as they are stored. */
const CONVENTIONS = usualConventions('y', null);
const CREASE_ANGLE = (40 * Math.PI) / 180;

export const quick3dReader = {
  format: 'quick3d',
  title: 'quick3D',
  version: 4,
  extensions: ['.q3o', '.q3s'],
  sharesExtensions: false,
  sniff: (head) => beginsAs(head, 'quick3Do') || beginsAs(head, 'quick3Ds'),
  read: readQuick3d,
} satisfies Reader;

function readQuick3d(bytes: Uint8Array): Model {
  const contents = readContents(bytes);
  const { scene, damage, header, meshes } = contents;
  const builder = new ModelBuilder('quick3d', `quick3D ${scene ? 'scene' : 'object'}`, CONVENTIONS);
  builder.model.chunks = contents.chunks;
  builder.model.readFields = (chunk) => toFields(contents.fields[chunk]);
  if (damage) {
    const share = `${formatCount(meshes.length)} of ${counted(header.meshes, 'mesh', 'meshes')}`;
    builder.warn('damaged', `${damage} ${share} could be recovered.`);
  }

  const references = contents.textures.map((texture) => addPicture(builder, texture, 'texture'));
  contents.materials.forEach((material, index) => {
    // Without the index that real files have, textures can only be matched by their order.
    addMaterial(builder, material, references[material.texture ?? index]);
  });
  addMeshes(builder, contents);
  if (scene) addScene(builder, scene);
  return builder.finish();
}

/** Gives the picture's reference, if it has any pixels. */
function addPicture(
  builder: ModelBuilder,
  { name, width, height, pixels }: PictureRecord,
  source: 'texture' | 'background',
): number | undefined {
  const role = source === 'texture' ? 'color' : 'background';
  if (pixels.length === 0) return name ? builder.addReference(name, role) : undefined;
  // quick3D handed these rows straight to OpenGL, whose first row is the bottom one.
  const layout = { pixelBytes: 3, rowBytes: width * 3, blueFirst: false, bottomUp: true };
  const decode = (): Pixels => fromRows(pixels, width, height, layout);
  const image = builder.model.images.push({ source, name, width, height, decode }) - 1;
  return builder.addEmbeddedReference({ path: name, role, image });
}

function addMaterial(builder: ModelBuilder, record: MaterialRecord, reference?: number): void {
  const { name, diffuse, specular, transparency } = record;
  builder.addMaterial({
    name,
    color: diffuse,
    // Some converters wrote opacity here, and no author means a material to be invisible.
    opacity: transparency < 1 ? 1 - transparency : 1,
    metallic: 0,
    roughness: 0.9 - 0.45 * Math.max(...clampColor(specular)),
    colorMap:
      reference === undefined
        ? undefined
        : { reference, offset: [0, 0], repeat: [1, 1], blend: 'replace' },
  });
}

function addMeshes(builder: ModelBuilder, { meshes, materials, scene, chunks }: Contents): void {
  const isUnpainted = (index: number): boolean => index < 0 || index >= materials.length;
  const foreground = lazily(() => {
    if (!scene) return null;
    const color = scene.foregroundColor;
    return builder.addMaterial({
      name: 'Foreground',
      color,
      opacity: 1,
      metallic: 0,
      roughness: 0.7,
    });
  });

  meshes.forEach((record, index) => {
    const name = `Mesh ${index + 1}`;
    const polygons = toPolygons(record, (it) => (isUnpainted(it) ? foreground() : it));
    const where = (): string => `${name} at byte ${formatCount(chunks[record.chunk].offset)}`;
    const mesh = builder.addMesh(polygonMesh(polygons), where);
    builder.addNode({ name, kind: 'mesh', mesh, chunk: record.chunk });
  });
}

function toPolygons(record: MeshRecord, materialOf: (index: number) => number | null): Polygons {
  const { vertices, faceShapes, vertexIndices, materialIndices, normals } = record;
  const starts = uints(faceShapes.length + 1);
  for (let face = 0; face < faceShapes.length; face++)
    starts[face + 1] = starts[face] + faceShapes[face];

  const styles: PartStyle[] = [];
  const styleIndices = new Map<number | null, number>();
  const styleOfRing = uints(materialIndices.length);
  for (let face = 0, style = 0; face < materialIndices.length; face++) {
    if (face === 0 || materialIndices[face] !== materialIndices[face - 1]) {
      const material = materialOf(materialIndices[face]);
      style =
        styleIndices.get(material) ??
        styles.push({ material, doubleSided: true, creaseAngle: CREASE_ANGLE }) - 1;
      styleIndices.set(material, style);
    }
    styleOfRing[face] = style;
  }
  const hasVertexNormals = normals.length === vertices.length;
  return {
    positions: vertices,
    rings: { starts, vertices: vertexIndices },
    styles,
    styleOfRing,
    normals: hasVertexNormals ? { values: normals, indices: vertexIndices } : undefined,
    uvs: { values: record.uvs, indices: record.uvIndices },
  };
}

/** The scene's own position and matrix are the viewer's state, and don't move the model. */
function addScene(builder: ModelBuilder, scene: Located<SceneRecord>): void {
  const rotation: Quat = [0, 0, 0, 1];
  quat.fromEuler(rotation, ...scene.eyeRotation);
  const eye = { translation: scene.eyePosition, rotation, chunk: scene.chunk };
  builder.addNode({
    ...eye,
    name: 'Eye',
    kind: 'camera',
    camera: { verticalFov: Math.PI / 4, aim: ALONG_MINUS_Z },
  });
  // The file gives the light only a colour, so it shines from the eye, as OpenGL's does.
  builder.addNode({
    ...eye,
    name: 'Light',
    kind: 'light',
    light: {
      type: 'directional',
      color: clampColor(scene.lightColor),
      intensity: 1,
      aim: ALONG_MINUS_Z,
    },
  });
  builder.model.environment.background = clampColor(scene.backgroundColor);
  addPicture(builder, scene.background, 'background');
}
