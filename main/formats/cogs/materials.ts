// The format leaves the names of a material's properties to the writer, so the usual ones are tried.
import type { Material, PartStyle, ReferenceRole, TextureMap } from '../../../shared/model.ts';
import { once } from '../../../shared/once.ts';
import type { ModelBuilder } from '../model-builder.ts';
import { phongRoughness } from '../phong.ts';
import { clampColor } from '../ranges.ts';
import { salvage } from '../salvage.ts';
import type { CogsFile } from './cogs-file.ts';
import { indicesIn, salvageProperty, type Property } from './properties.ts';
import { NO_MATERIAL } from './records.ts';

/** Ranges may overlap, so without a bound the work could grow as the square of the file's size. */
const MOST_PROPERTIES = 64;

/** Tried in order against a name in lower case, with only its letters. */
const MEANINGS = {
  name: /^(material)?name$/,
  color: /^(diffuse|albedo|base)?colou?r(factor)?$|^(diffuse|albedo|kd)$/,
  emissive: /^emissi(ve|on)(colou?r|factor)?$/,
  opacity: /^(opacity|alpha)$/,
  transparency: /^transparency$/,
  metallic: /^metal(lic|ness)(factor)?$/,
  roughness: /^roughness(factor)?$/,
  shininess: /^(specular(power|exponent)|shininess)$/,
  doubleSided: /^(double|two)sided$/,
  colorMap: /^(diffuse|albedo|base)?(colou?r)?(map|texture)$/,
  bumpMap: /^(bump|height)(map|texture)$/,
  normalMap: /^normals?(map|texture)$/,
  environmentMap: /^(env|environment|reflection)(map|texture)$/,
  otherMap: /(map|texture)$/,
};
type Meaning = keyof typeof MEANINGS;

const ROLES: Partial<Record<Meaning, ReferenceRole>> = {
  colorMap: 'color',
  bumpMap: 'bump',
  normalMap: 'normal',
  environmentMap: 'environment',
  otherMap: 'other',
};

export type Look = Pick<PartStyle, 'material' | 'doubleSided'>;

interface Setting extends Property {
  meaning?: Meaning;
  map?: TextureMap;
}

/** Gives the look of each material, by the index that nodes use. */
export function addMaterials(file: CogsFile, builder: ModelBuilder): Look[] {
  const settings = new Map<number, Setting | undefined>();
  const settingAt = (index: number): Setting | undefined =>
    once(settings, index, () => readSetting(file, builder, index));

  // A node's material index has 16 bits, so no more than that can be in use.
  const length = Math.min(file.count('materials'), NO_MATERIAL);
  const looks = Array.from({ length }, (_, index): Look => {
    const { type, firstProperty: first, lastProperty } = file.record('materials', index);
    const owner = file.describe('materials', index);
    // An empty range ends one before it starts, which from 0 wraps around.
    const count = ((lastProperty + 1) >>> 0) - first;
    const range = { owner, first, count, most: MOST_PROPERTIES };
    const own = indicesIn(file, builder, range).flatMap((at) => settingAt(at) ?? []);
    const template = salvage(
      builder,
      () => `The type of ${owner}`,
      () => file.text(type),
    );
    const material = toMaterial(own, `${template || 'Material'} ${index + 1}`);
    return {
      material: builder.addMaterial(material),
      doubleSided: Boolean(numbersOf(own, 'doubleSided')[0]),
    };
  });
  warnOfUnused([...settings.values()], builder);
  return looks;
}

function readSetting(file: CogsFile, builder: ModelBuilder, index: number): Setting | undefined {
  const property = salvageProperty(file, builder, index);
  if (!property) return undefined;
  const letters = property.name.toLowerCase().replace(/[^a-z]/g, '');
  const meaning = (Object.keys(MEANINGS) as Meaning[]).find((it) => MEANINGS[it].test(letters));
  const role = meaning && ROLES[meaning];
  const { content } = property;
  if (!role || typeof content !== 'string' || !content) return { ...property, meaning };
  const reference = builder.addReference(content, role);
  return { ...property, meaning, map: { reference, offset: [0, 0], repeat: [1, 1] } };
}

function numbersOf(settings: Setting[], meaning: Meaning): (number | undefined)[] {
  const content = settings.findLast((setting) => setting.meaning === meaning)?.content;
  return Array.isArray(content) ? content : [];
}

function toMaterial(settings: Setting[], fallbackName: string): Material {
  const find = (meaning: Meaning): Setting | undefined =>
    settings.findLast((setting) => setting.meaning === meaning);
  const numbers = (meaning: Meaning): (number | undefined)[] => numbersOf(settings, meaning);

  const name = find('name')?.content;
  const colorMap = find('colorMap')?.map;
  const normalMap = find('normalMap')?.map;
  const bumpMap = find('bumpMap')?.map;
  const [red = colorMap ? 1 : 0.75, green = red, blue = red, alpha = 1] = numbers('color');
  const [glowRed = 0, glowGreen = glowRed, glowBlue = glowRed] = numbers('emissive');
  const [transparency = 0] = numbers('transparency');
  const [opacity = 1 - transparency] = numbers('opacity');
  const [shininess] = numbers('shininess');
  const [roughness = shininess === undefined ? 0.7 : phongRoughness(shininess)] =
    numbers('roughness');
  return {
    name: typeof name === 'string' && name ? name : fallbackName,
    color: [red, green, blue],
    opacity: alpha * opacity,
    metallic: numbers('metallic')[0] ?? 0,
    roughness,
    emissive: find('emissive') && clampColor([glowRed, glowGreen, glowBlue]),
    colorMap: colorMap && { ...colorMap, blend: 'multiply' },
    normalMap: normalMap && { ...normalMap, strength: 1 },
    bumpMap: bumpMap && { ...bumpMap, strength: 1 },
    environmentMap: find('environmentMap')?.map,
  };
}

function warnOfUnused(settings: (Setting | undefined)[], builder: ModelBuilder): void {
  const MOST_NAMED = 8;
  const names = [...new Set(settings.flatMap((it) => (it && !it.meaning ? it.name : [])))];
  if (names.length === 0) return;
  const list = names.slice(0, MOST_NAMED).join(', ') + (names.length > MOST_NAMED ? ', …' : '');
  builder.warn('dropped', `These material properties are not shown: ${list}.`);
}
