import type { Vec3 } from '../../../shared/model.ts';
import { once } from '../../../shared/once.ts';
import { withoutExtension } from '../../files/names.ts';
import { isSeeThrough, type Picture } from '../../images/picture.ts';
import { linearToSrgb } from '../../images/srgb.ts';
import type { Surface, SurfaceMap } from '../../scene/scene.ts';
import { usesAlpha } from './appearance.ts';
import { UniqueNames } from './names.ts';
import { sixPlaces, TextFile } from './text.ts';
import { TextureFiles } from './texture-files.ts';

const CHANNELS = { roughness: 1, metalness: 2, opacity: 3 };

/** One word, which can't end its line, start a comment, or join the next line to it. */
export function asWord(name: string, otherwise: string): string {
  return name.slice(0, 200).replace(/[\s\p{Cc}#\\]/gu, '_') || otherwise;
}

/** An MTL file, which gains each material as it is first used. */
export class MaterialLibrary {
  readonly text = new TextFile();
  readonly textures = new TextureFiles();
  /** The materials whose colour multiplies their texture. */
  readonly tinted: string[] = [];
  private readonly names = new UniqueNames();
  private readonly written = new Map<Surface, string>();
  private readonly channels = new Map<Picture, Map<string, Picture>>();

  constructor() {
    this.text.line('# Vitrine\n');
  }

  nameOf(surface: Surface): string {
    return once(this.written, surface, () => {
      const name = this.names.claim(asWord(surface.name, 'Material'));
      this.text.line(`newmtl ${name}`);
      this.addNumbers(surface);
      this.addMaps(surface);
      this.text.line('');
      return name;
    });
  }

  private addNumbers(surface: Surface): void {
    const { color, emissive, emissiveStrength = 1, opacity, metallic, roughness } = surface;
    const specular = color.map((value) => 0.04 + (value - 0.04) * metallic) as Vec3;
    const shown = (linear: Vec3, strength = 1): string =>
      linear.map((part) => sixPlaces(linearToSrgb(part) * strength)).join(' ');
    this.text.line(`Kd ${shown(color)}\nKs ${shown(specular)}`);
    this.text.line(`Ke ${shown(emissive, emissiveStrength)}`);
    this.text.line(`Ns ${sixPlaces(1000 * (1 - roughness) ** 2)}\nd ${sixPlaces(opacity)}`);
    this.text.line(`Pr ${sixPlaces(roughness)}\nPm ${sixPlaces(metallic)}\nillum 2`);
  }

  private addMaps(surface: Surface): void {
    const { map, emissiveMap, normalMap, metallicRoughnessMap } = surface;
    const isMask = map && usesAlpha(surface) && isSeeThrough(map.picture);
    // In many programs a white picture would take the place of the colour.
    if (map && !(isMask && isWhite(map.picture))) {
      this.addMap('map_Kd', map);
      if (surface.color.some((part) => part < 1)) this.tinted.push(surface.name);
    }
    if (isMask) this.addMap('map_d', map, 'opacity');
    this.addMap('map_Ke', emissiveMap);
    this.addPart('map_Pr', metallicRoughnessMap, 'roughness');
    this.addPart('map_Pm', metallicRoughnessMap, 'metalness');
    // Programs disagree on the keyword for a normal map.
    this.addMap('norm', normalMap);
    this.addMap(`map_Bump -bm ${sixPlaces(normalMap?.strength ?? 1)}`, normalMap);
  }

  private addPart(
    keyword: string,
    map: SurfaceMap | undefined,
    part: 'roughness' | 'metalness',
  ): void {
    if (!map?.picture.parts) return this.addMap(keyword, map, part);
    const picture = map.picture.parts[part];
    if (picture) this.addMap(keyword, { ...map, picture });
  }

  private addMap(keyword: string, map?: SurfaceMap, channel?: keyof typeof CHANNELS): void {
    if (!map) return;
    const made = once(this.channels, map.picture, () => new Map<string, Picture>());
    const picture = channel ? once(made, channel, () => greyOf(map.picture, channel)) : map.picture;
    const clamp = map.wrap?.every((wrap) => wrap === 'clamp') ? ' -clamp on' : '';
    this.text.line(`${keyword}${clamp} ${this.textures.pathOf(picture)}`);
  }
}

function isWhite({ pixels }: Picture): boolean {
  return pixels.data.every((value, at) => value === 255 || at % 4 === 3);
}

/** Opacity stays in the alpha too, since some programs look for it there. */
function greyOf({ name, pixels }: Picture, channel: keyof typeof CHANNELS): Picture {
  const from = CHANNELS[channel];
  const data = pixels.data.map((_, at, source) =>
    at % 4 === 3 && channel !== 'opacity' ? 255 : source[at - (at % 4) + from],
  );
  return { name: `${withoutExtension(name)} ${channel}`, pixels: { ...pixels, data } };
}
