import type { Material, Model, Part, Vec2 } from '../../shared/model.ts';
import type { Picture } from '../images/picture.ts';
import { hasTransparency } from '../images/pixels.ts';
import type { GltfSpace } from './gltf-space.ts';
import type { Pictures } from './paint.ts';
import type { Surface } from './scene.ts';

const DEFAULT_MATERIAL: Material = {
  name: 'Default',
  color: [0.75, 0.75, 0.75],
  opacity: 1,
  metallic: 0,
  roughness: 0.7,
};

/** A grey hairline is lost against the stage, in either theme. */
const DEFAULT_INK: Material = { ...DEFAULT_MATERIAL, name: 'Line', color: [0.92, 0.45, 0.1] };

/** What a part's geometry brings to its look. */
export interface Usage {
  hasUvs: boolean;
  /** The vertex colours hold the material's colour already. */
  colorIsInVertices: boolean;
  hasVertexAlpha: boolean;
}

/** Turns materials into surfaces, giving the same surface for the same use. */
export class Surfaces {
  private readonly made = new Map<string, Surface>();
  private readonly model: Model;
  private readonly space: GltfSpace;
  private readonly pictures: Pictures;

  constructor(model: Model, space: GltfSpace, pictures: Pictures) {
    this.model = model;
    this.space = space;
    this.pictures = pictures;
  }

  materialOf({ material, topology }: Part): Material {
    if (material !== null) return this.model.materials[material];
    return topology === 'triangles' ? DEFAULT_MATERIAL : DEFAULT_INK;
  }

  pictureOf(part: Part, hasUvs: boolean): Picture | undefined {
    const { colorMap } = this.materialOf(part);
    return colorMap && hasUvs ? this.pictures(colorMap.reference) : undefined;
  }

  of(part: Part, usage: Usage): Surface {
    const key = JSON.stringify([part.material ?? part.topology, part.doubleSided, usage]);
    const surface = this.made.get(key) ?? this.make(part, usage);
    this.made.set(key, surface);
    return surface;
  }

  /** With a picture that holds all of the material's colour and opacity. */
  baked(part: Part, picture: Picture): Surface {
    return {
      ...this.plain(part),
      color: [1, 1, 1],
      opacity: 1,
      translucent: hasTransparency(picture.pixels),
      map: { picture, offset: [0, 0], repeat: [1, 1] },
    };
  }

  private plain(part: Part): Surface {
    const { name, color, opacity, metallic, roughness, emissive } = this.materialOf(part);
    return {
      name,
      color: this.space.color(color),
      opacity,
      metallic,
      roughness,
      emissive: this.space.color(emissive ?? [0, 0, 0]),
      doubleSided: part.doubleSided,
      translucent: opacity < 1,
    };
  }

  private make(part: Part, usage: Usage): Surface {
    const material = this.materialOf(part);
    const surface = this.plain(part);
    if (usage.colorIsInVertices) surface.color = [1, 1, 1];
    if (usage.hasVertexAlpha) surface.translucent = true;

    const { colorMap } = material;
    let picture = this.pictureOf(part, usage.hasUvs);
    if (!colorMap || !picture) return surface;
    if (colorMap.blend !== 'multiply') surface.color = [1, 1, 1];
    if (hasTransparency(picture.pixels)) {
      if (colorMap.blend === 'overlay') picture = overlaid(picture, material);
      else surface.translucent = true;
    }
    const repeat = finiteOr(colorMap.repeat, [1, 1]);
    const offset = this.space.textureOffset(finiteOr(colorMap.offset, [0, 0]), repeat);
    return { ...surface, map: { picture, offset, repeat } };
  }
}

function finiteOr(pair: Vec2, otherwise: Vec2): Vec2 {
  return pair.every((value) => Math.abs(value) < 1e9) ? pair : otherwise;
}

/** The picture laid over the material's colour. */
function overlaid({ name, pixels }: Picture, { color }: Material): Picture {
  const data = pixels.data.map((value, at, source) => {
    const cover = source[at | 3] / 255;
    return at % 4 === 3 ? 255 : value * cover + color[at % 4] * 255 * (1 - cover) + 0.5;
  });
  return { name, pixels: { ...pixels, data } };
}
