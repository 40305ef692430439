import type { Material, ReferenceRole, TextureMap, Vec3 } from '../../../shared/model.ts';
import type { ModelBuilder } from '../model-builder.ts';
import { clampColor, clampUnit } from '../ranges.ts';
import type { CinemaFile } from './cinema-file.ts';
import { materialList } from './file-chunks.ts';
import {
  CHANNEL_NAMES,
  defaultMaterial,
  lastMaterial,
  LETTERS,
  nextMaterial,
  type Channel,
  type Letter,
  type MaterialChunkKind,
  type MaterialRecord,
} from './material-chunks.ts';

const ROLES: Partial<Record<Letter, ReferenceRole>> = { F: 'color', R: 'bump', U: 'environment' };

const MATTE = 0.9;
const MIRROR = 0.05;
/** Clear glass shows by its refraction, and without that would not show at all. */
const LEAST_OPACITY = 0.1;
const FOG_OPACITY = 0.5;

/** Gives the records in the order in which texture tags count them, which is the Model's too. */
export function addMaterials(file: CinemaFile, builder: ModelBuilder): MaterialRecord[] {
  const records = readRecords(file);
  for (const record of records) {
    builder.addMaterial(toMaterial(record, builder));
    const losses = lossesOf(record).join(', ');
    if (losses) builder.warn('approximated', `Material "${record.name}" lacks its ${losses}.`);
  }
  return records;
}

function readRecords(file: CinemaFile): MaterialRecord[] {
  const records: MaterialRecord[] = [];
  for (const list of file.all(materialList)) {
    let record: MaterialRecord | undefined;
    for (const chunk of file.childrenOf(list)) {
      if (!record) records.push((record = defaultMaterial(`Material ${records.length + 1}`)));
      const kind: MaterialChunkKind | undefined = file.kindOf(chunk);
      if (kind === lastMaterial) break;
      if (kind === nextMaterial) {
        record = undefined;
      } else if (kind) {
        const target = kind.channel ? record.channels[kind.channel] : record;
        Object.assign(target, file.decode(chunk, kind));
      }
    }
  }
  return records;
}

function toMaterial(record: MaterialRecord, builder: ModelBuilder): Material {
  const maps: Partial<Record<Letter, TextureMap>> = {};
  for (const letter of LETTERS) {
    const { active, texture, textureIntensity } = record.channels[letter];
    if (!texture) continue;
    const reference = builder.addReference(texture, ROLES[letter] ?? 'other');
    if (active && textureIntensity > 0) {
      maps[letter] = { reference, offset: [0, 0], repeat: [1, 1] };
    }
  }

  const { F, L, T, S, U, N, H } = record.channels;
  const reflectance = Math.max(strengthOf(S), strengthOf(U));
  const highlight = H.active ? clampUnit(record.highlightHeight) : 0;
  const highlightRoughness = mix(
    MATTE,
    mix(0.15, 0.8, clampUnit(record.highlightWidth)),
    highlight,
  );
  // Glass, chrome and fog often have no colour channel, and get their tint from another.
  const tint = [F, T, S, U, N].find(({ active }) => active) ?? F;
  return {
    name: record.name,
    color: colorOf(tint),
    opacity: N.active ? FOG_OPACITY : Math.max(LEAST_OPACITY, 1 - strengthOf(T)),
    metallic: Math.max(reflectance, record.shader?.label === 'metal' ? highlight : 0),
    roughness: mix(highlightRoughness, MIRROR, reflectance),
    emissive: L.active ? flatColorOf(L) : undefined,
    colorMap: maps.F && { ...maps.F, blend: 'replace', ignoresAlpha: true },
    bumpMap: maps.R && { ...maps.R, strength: record.bumpAngle / 100 },
    environmentMap: maps.U,
  };
}

/** What the material has that a physically based one can't be given. */
function lossesOf({ channels, refraction }: MaterialRecord): string[] {
  const { F, T, S, N, G, Z } = channels;
  const lostTextures = LETTERS.filter((it) => channels[it].active && channels[it].texture)
    .filter((letter) => !ROLES[letter])
    .map((letter) => `${CHANNEL_NAMES[letter]} texture`);
  return [
    F.active && Boolean(F.texture) && F.textureIntensity < 1 && 'mix of colour and texture',
    T.active && refraction !== 1 && 'refraction',
    S.active && 'ray-traced reflections',
    N.active && 'fog volume',
    G.active && 'genlock cut-out',
    Z.active && 'highlight colour',
    ...lostTextures,
  ].filter((loss) => typeof loss === 'string');
}

export function scaledColor(color: Vec3, intensity: number): Vec3 {
  return clampColor(color.map((part) => part * intensity));
}

function colorOf({ active, color, intensity }: Channel): Vec3 {
  return scaledColor(color, active ? intensity : 0);
}

/** For a channel whose texture can't be shown: the file knows that texture's mean colour. */
function flatColorOf(channel: Channel): Vec3 {
  const { active, texture, meanTextureColor, textureIntensity } = channel;
  const own = colorOf(channel);
  if (!active || !texture || !meanTextureColor) return own;
  return clampColor(
    own.map((part, c) => mix(part, meanTextureColor[c], clampUnit(textureIntensity))),
  );
}

function strengthOf(channel: Channel): number {
  const [red, green, blue] = flatColorOf(channel);
  return (red + green + blue) / 3;
}

function mix(from: number, to: number, share: number): number {
  return from + (to - from) * share;
}
