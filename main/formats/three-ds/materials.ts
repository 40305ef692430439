import type { Material, ReferenceRole, Vec3 } from '../../../shared/model.ts';
import { once } from '../../../shared/once.ts';
import type { ModelBuilder } from '../model-builder.ts';
import { phongRoughness } from '../phong.ts';
import { readMap, type StudioMap } from './maps.ts';
import * as chunks from './material-chunks.ts';
import type { ChunkKind } from './records.ts';
import type { StudioFile } from './studio-file.ts';

const [FLAT, METAL] = [1, 4];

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
  // Under DOS, the faces may have a name in another case.
  for (const [name, finish] of [...finishes]) once(finishes, name.toUpperCase(), () => finish);
  return finishes;
}

function toMaterial(file: StudioFile, chunk: number, builder: ModelBuilder): Material {
  const share = (kind: ChunkKind): number | undefined => file.share(file.child(chunk, kind));
  const map = (kind: ChunkKind, role: ReferenceRole): StudioMap | undefined =>
    readMap(file, file.child(chunk, kind), role, builder);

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
        : (glowColor.map((level) => level * (glowMap?.amount ?? glow)) as Vec3),
    emissiveMap: emissiveMap?.map,
    colorMap: colorMap && {
      ...colorMap.map,
      blend: colorMap.has('decal') ? 'overlay' : 'replace',
      ignoresAlpha: colorMap.has('ignoresAlpha'),
      amount: colorMap.amount,
    },
    opacityMap: opacityMap && {
      ...opacityMap.map,
      channel: 'auto',
      isInverted: opacityMap.has('negative'),
    },
    bumpMap: bumpMap && {
      ...bumpMap.map,
      strength: bumpMap.has('negative') ? -bumpMap.amount : bumpMap.amount,
    },
    environmentMap: map(chunks.reflectionMap, 'environment')?.map,
  };
  for (const [role, ...kinds] of UNDRAWN_MAPS) for (const kind of kinds) map(kind, role);
  const losses = [
    file.has(chunk, chunks.wire) && 'is a wireframe, and is shown solid',
    [colorMap, glowMap].some((it) => it?.has('negative') || it?.has('tinted')) &&
      'inverts or tints a map, which is shown in its own colours',
    opacityMap && opacityMap.amount < 1 && 'weakens its opacity map, which is used in full',
  ];
  for (const loss of losses) {
    if (loss) builder.warn('approximated', `Material "${material.name}" ${loss}.`);
  }
  return material;
}

/** Shininess gives Phong's exponent as 2^(10 s). A highlight too faint to see leaves it matt. */
function roughnessOf(shininess: number, highlight: number): number {
  const MATT = 0.9;
  const glossy = Math.min(MATT, phongRoughness(2 ** (10 * shininess)));
  return MATT + (glossy - MATT) * Math.min(1, highlight * 2);
}
