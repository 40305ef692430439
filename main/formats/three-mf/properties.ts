import type { Material, TextureMap, Vec3, Wrap } from '../../../shared/model.ts';
import type { ModelBuilder } from '../model-builder.ts';
import type { XmlElement } from '../xml/element.ts';
import { numbersOf, wordsOf } from '../xml/numbers.ts';
import { indexOf, parseColor, type ModelPart } from './model-part.ts';

export type Swatch = Pick<Material, 'name' | 'color' | 'opacity'>;

/** What a triangle's `pid` names. Its `p1`, `p2` and `p3` are indices into it. */
export type PropertyGroup =
  Layer | { kind: 'layers'; layers: Layer[]; places: Place[]; indices: number[][] };

/** A layer is covered if a picture lies over it, and does not multiply it. */
export type Place = 'lowest' | 'above' | 'covered';

/** The tables are the model part's, three numbers to a row. */
export type Layer =
  | { kind: 'materials'; swatches: Swatch[] }
  | { kind: 'colors'; table: Float32Array }
  | { kind: 'texture'; table: Float32Array; map: TextureMap };

const WRAPS = new Map<string | undefined, Wrap>([
  ['mirror', 'mirror'],
  ['clamp', 'clamp'],
  ['none', 'clamp'],
]);

/** A part's groups by their ids. `referenceTo` gives the reference for a picture's path. */
export function readPropertyGroups(
  part: ModelPart,
  builder: ModelBuilder,
  referenceTo: (path: string) => number,
): Map<number, PropertyGroup> {
  const groups = new Map<number, PropertyGroup>();
  const layerOf = (element: XmlElement | undefined): Layer | undefined => {
    if (!element) return undefined;
    const table = part.tables.get(element)?.values ?? new Float32Array();
    const named = (attribute: string): XmlElement | undefined =>
      part.resources.get(indexOf(element.attributes[attribute]));
    switch (element.name) {
      case 'basematerials':
        return { kind: 'materials', swatches: baseSwatches(element) };
      case 'compositematerials':
        return { kind: 'materials', swatches: mixedSwatches(element, named('matid')) };
      case 'colorgroup':
        return { kind: 'colors', table };
      case 'texture2dgroup': {
        const picture = named('texid');
        return picture && { kind: 'texture', table, map: mapOf(picture, referenceTo) };
      }
    }
    return undefined;
  };

  for (const [id, element] of part.resources) {
    const layer = layerOf(element);
    if (layer) groups.set(id, layer);
  }
  for (const [id, element] of part.resources) {
    if (element.name !== 'multiproperties') continue;
    const layers = numbersOf(element.attributes.pids).map((pid) => groups.get(pid));
    if (!layers.every((it) => it !== undefined && it.kind !== 'layers')) continue;
    const indices = element.all('multi').map((it) => wordsOf(it.attributes.pindices).map(indexOf));
    const places = placesOf(layers, wordsOf(element.attributes.blendmethods));
    groups.set(id, { kind: 'layers', layers, places, indices });
    const message = 'Layered properties are shown by their top colour and top picture, unblended.';
    builder.warn('approximated', message);
  }
  return groups;
}

/** The methods start with that of the second layer. */
function placesOf(layers: Layer[], methods: string[]): Place[] {
  const cover = layers.findLastIndex(
    ({ kind }, depth) => kind === 'texture' && methods[depth - 1] !== 'multiply',
  );
  return layers.map((_, depth) => (depth < cover ? 'covered' : depth > 0 ? 'above' : 'lowest'));
}

export function unpackColor(rgb: number): Vec3 {
  return [(rgb >> 16) / 255, ((rgb >> 8) & 255) / 255, (rgb & 255) / 255];
}

export function plainSwatch(rgb: number): Swatch {
  const name = `#${rgb.toString(16).padStart(6, '0').toUpperCase()}`;
  return { name, color: unpackColor(rgb), opacity: 1 };
}

function baseSwatches(group: XmlElement | undefined): Swatch[] {
  return (group?.all('base') ?? []).map(({ attributes }) => {
    const { rgb, alpha } = parseColor(attributes.displaycolor);
    const plain = plainSwatch(rgb);
    // Nothing is printed in an invisible material: some programs leave the alpha at zero.
    return { ...plain, name: attributes.name || plain.name, opacity: alpha || 1 };
  });
}

function mixedSwatches(group: XmlElement, bases: XmlElement | undefined): Swatch[] {
  const swatches = baseSwatches(bases);
  const mixed = numbersOf(group.attributes.matindices).flatMap((index) => swatches[index] ?? []);
  if (mixed.length === 0) return [];
  return group.all('composite').map(({ attributes }) => {
    const stated = numbersOf(attributes.values);
    const amounts = mixed.map((_, i) => (stated[i] > 0 ? stated[i] : 0));
    if (!amounts.some(Boolean)) amounts.fill(1);
    const total = amounts.reduce((sum, amount) => sum + amount);
    const mean = (of: (swatch: Swatch) => number): number =>
      mixed.reduce((sum, swatch, i) => sum + of(swatch) * amounts[i], 0) / total;
    return {
      name: mixed.flatMap(({ name }, i) => (amounts[i] > 0 ? name : [])).join(' + '),
      color: [0, 1, 2].map((channel) => mean(({ color }) => color[channel])) as Vec3,
      opacity: mean(({ opacity }) => opacity),
    };
  });
}

function mapOf({ attributes }: XmlElement, referenceTo: (path: string) => number): TextureMap {
  const { path = '', tilestyleu, tilestylev, filter } = attributes;
  return {
    reference: referenceTo(path),
    offset: [0, 0],
    repeat: [1, 1],
    wrap: [WRAPS.get(tilestyleu) ?? 'repeat', WRAPS.get(tilestylev) ?? 'repeat'],
    nearest: filter === 'nearest',
  };
}
