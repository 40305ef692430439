import type { Material, ReferenceRole, TextureMap, Vec3, Wrap } from '../../../shared/model.ts';
import type { ModelBuilder } from '../model-builder.ts';
import { phongRoughness } from '../phong.ts';
import { isModest } from '../ranges.ts';
import * as chunks from './material-chunks.ts';
import type { ChunkKind } from './records.ts';
import type { StudioFile } from './studio-file.ts';

const [FLAT, METAL] = [1, 4];
const MAP_OPTIONS = { decal: 0x01, mirror: 0x02, once: 0x10 };

/** The maps that are listed among the references, and not drawn. */
const UNDRAWN_MAPS: [ReferenceRole, ...ChunkKind[]][] = [
  ['specular', chunks.specularMap, chunks.specularMask],
  ['roughness', chunks.shininessMap, chunks.shininessMask],
  ['other', chunks.secondColorMap, chunks.colorMask, chunks.secondColorMask, chunks.opacityMask],
  ['other', chunks.bumpMask, chunks.glowMask, chunks.reflectionMask],
];

/** What a material brings to the faces that name it. */
export interface Finish {
  material: number;
  doubleSided: boolean;
  isFlat: boolean;
}

export function addMaterials(
  file: StudioFile,
  editor: number | undefined,
  builder: ModelBuilder,
): Map<string, Finish> {
  const finishes = new Map<string, Finish>();
  for (const chunk of file.children(editor, chunks.material)) {
    const material = toMaterial(file, chunk, builder);
    if (finishes.has(material.name)) continue;
    finishes.set(material.name, {
      material: builder.addMaterial(material),
      doubleSided: file.has(chunk, chunks.twoSided),
      isFlat: file.value(chunk, chunks.shading) === FLAT,
    });
  }
  return finishes;
}

function toMaterial(file: StudioFile, chunk: number, builder: ModelBuilder): Material {
  const share = (kind: ChunkKind): number | undefined => file.share(file.child(chunk, kind));
  const options = (kind: ChunkKind): number =>
    file.value(file.child(chunk, kind), chunks.mapOptions) ?? 0;
  const map = (kind: ChunkKind, role: ReferenceRole): TextureMap | undefined =>
    toMap(file, file.child(chunk, kind), role, builder);

  const color = file.color(file.child(chunk, chunks.diffuse)) ?? [0.7, 0.7, 0.7];
  const specular = file.color(file.child(chunk, chunks.specular)) ?? [0, 0, 0];
  const isMetal = file.value(chunk, chunks.shading) === METAL;
  const highlight = (share(chunks.shineStrength) ?? 1) * (isMetal ? 1 : Math.max(...specular));
  // assimp gives every material this flag, and puts in it the colour of the glow, mostly black.
  const ownGlow = file.color(file.child(chunk, chunks.selfLit));
  const isSelfLit = file.has(chunk, chunks.selfLit) && !ownGlow;
  const glow = isSelfLit ? 1 : (share(chunks.selfIllumination) ?? 0);

  const colorMap = map(chunks.colorMap, 'color') ?? map(chunks.secondColorMap, 'color');
  const opacityMap = map(chunks.opacityMap, 'opacity');
  const bumpMap = map(chunks.bumpMap, 'bump');
  const glowMap = map(chunks.glowMap, 'emissive');
  // A surface glows in its own colour, wherever that comes from.
  const emissiveMap = glowMap ?? (glow > 0 ? colorMap : undefined);
  const glowColor = emissiveMap ? [1, 1, 1] : color;
  const isDecal = options(chunks.colorMap) & MAP_OPTIONS.decal;
  const material: Material = {
    name: file.value(chunk, chunks.name) ?? '',
    color,
    // An opacity map takes the place of the slider.
    opacity: opacityMap ? 1 : 1 - (share(chunks.transparency) ?? 0),
    metallic: isMetal ? 1 : 0,
    roughness: roughnessOf(share(chunks.shininess) ?? 0, highlight),
    emissive:
      ownGlow && !glowMap
        ? ownGlow
        : (glowColor.map((level) => level * (glowMap ? 1 : glow)) as Vec3),
    emissiveMap,
    colorMap: colorMap && { ...colorMap, blend: isDecal ? 'overlay' : 'replace' },
    opacityMap: opacityMap && { ...opacityMap, channel: 'auto' },
    bumpMap: bumpMap && { ...bumpMap, strength: share(chunks.bumpMap) ?? 1 },
    environmentMap: map(chunks.reflectionMap, 'environment'),
  };
  for (const [role, ...kinds] of UNDRAWN_MAPS) for (const kind of kinds) map(kind, role);
  if (file.has(chunk, chunks.wire)) {
    builder.warn('approximated', `Material "${material.name}" is a wireframe, and is shown solid.`);
  }
  return material;
}

/** Shininess gives Phong's exponent as 2^(10 s). A highlight too faint to see leaves it matt. */
function roughnessOf(shininess: number, highlight: number): number {
  const MATT = 0.9;
  const glossy = Math.min(MATT, phongRoughness(2 ** (10 * shininess)));
  return MATT + (glossy - MATT) * Math.min(1, highlight * 2);
}

function toMap(
  file: StudioFile,
  chunk: number | undefined,
  role: ReferenceRole,
  builder: ModelBuilder,
): TextureMap | undefined {
  const path = file.value(chunk, chunks.mapFile);
  if (!path?.trim()) return undefined;
  const number = (kind: typeof chunks.uScale): number => {
    const value = file.value(chunk, kind) ?? 0;
    return isModest(value) ? value : 0;
  };
  const options = number(chunks.mapOptions);
  const tiled: Wrap = options & MAP_OPTIONS.once ? 'clamp' : 'repeat';
  const wrap = options & MAP_OPTIONS.mirror ? 'mirror' : tiled;
  return {
    reference: builder.addReference(path, role),
    offset: [number(chunks.uOffset), number(chunks.vOffset)],
    repeat: [number(chunks.uScale) || 1, number(chunks.vScale) || 1],
    rotation: (number(chunks.mapAngle) * Math.PI) / 180,
    wrap: [wrap, wrap],
  };
}
