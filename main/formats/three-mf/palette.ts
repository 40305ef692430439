import type { Material, TextureMap } from '../../../shared/model.ts';
import { once } from '../../../shared/once.ts';
import type { ModelBuilder } from '../model-builder.ts';
import { plainSwatch, type Swatch } from './properties.ts';

const UNDER_PICTURE: Swatch = { name: 'Texture', color: [0.8, 0.8, 0.8], opacity: 1 };

/** Makes one material for each pairing of a swatch and a picture that some triangle has. */
export class Palette {
  private readonly builder: ModelBuilder;
  private readonly plain = new Map<number, Swatch>();
  private readonly made = new Map<TextureMap | undefined, Map<Swatch | undefined, number>>();

  constructor(builder: ModelBuilder) {
    this.builder = builder;
  }

  swatchOf(rgb: number): Swatch {
    return once(this.plain, rgb, () => plainSwatch(rgb));
  }

  materialOf(swatch: Swatch | undefined, map: TextureMap | undefined): number | null {
    if (!swatch && !map) return null;
    const known = this.made.get(map)?.get(swatch);
    if (known !== undefined) return known;
    const material: Material = { ...(swatch ?? UNDER_PICTURE), metallic: 0, roughness: 0.7 };
    if (map) material.colorMap = { ...map, blend: swatch ? 'overlay' : 'replace' };
    // A picture's alpha only ever shows the layer below it.
    if (!swatch) material.alpha = { mode: 'opaque' };
    const index = this.builder.addMaterial(material);
    this.made.set(map, (this.made.get(map) ?? new Map<Swatch, number>()).set(swatch, index));
    return index;
  }
}
