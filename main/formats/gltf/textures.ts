import type { ReferenceRole, TextureMap, Wrap } from '../../../shared/model.ts';
import { once } from '../../../shared/once.ts';
import { dataOf } from './buffers.ts';
import { salvage, type GltfReading } from './reading.ts';
import type { GltfTextureInfo } from './schema.ts';

const WRAPS: Record<number, Wrap | undefined> = { 33_071: 'clamp', 33_648: 'mirror' };
const NEAREST = 9728;

/** Turns a material's use of a texture into a map, adding its image when that is first used. */
export class Textures {
  private readonly reading: GltfReading;
  private readonly references = new Map<number, number | undefined>();

  constructor(reading: GltfReading) {
    this.reading = reading;
  }

  map(info: GltfTextureInfo | undefined, role: ReferenceRole): TextureMap | undefined {
    const { textures, samplers } = this.reading.gltf;
    const texture = info && textures.at(info.index);
    if (!texture) return undefined;
    // An extension's image is in a newer format than the plain one, and may be the only one.
    const { EXT_texture_webp: webp, MSFT_texture_dds: dds, ...others } = texture.extensions;
    const image = [texture, webp, dds, ...Object.values(others)]
      .map((it) => it?.source)
      .find((source) => source !== undefined);
    if (image === undefined) return undefined;
    const reference = once(this.references, image, () => this.addImage(image, role));
    if (reference === undefined) return undefined;

    const {
      offset,
      scale,
      rotation,
      texCoord = info.texCoord,
    } = info.extensions.KHR_texture_transform;
    const { wrapS = 0, wrapT = 0, magFilter } = samplers.at(texture.sampler ?? Infinity) ?? {};
    if (texCoord > 1) {
      this.reading.builder.warn('approximated', 'Maps on a third set of UVs use the first.');
    }
    return {
      reference: this.reading.builder.useReference(reference, role),
      offset,
      repeat: scale,
      rotation,
      wrap: [WRAPS[wrapS] ?? 'repeat', WRAPS[wrapT] ?? 'repeat'],
      nearest: magFilter === NEAREST,
      usesUvs2: texCoord === 1,
    };
  }

  /** The files of the images that no map has taken, such as a newer format's beside a PNG. */
  spareFiles(): string[] {
    return this.reading.gltf.images.flatMap(({ uri }, index) =>
      uri && !this.references.has(index) && !/^data:/i.test(uri) ? uri : [],
    );
  }

  private addImage(index: number, role: ReferenceRole): number | undefined {
    const { gltf, buffers, builder } = this.reading;
    const { name = '', uri = '', bufferView } = gltf.images.at(index) ?? {};
    return salvage(builder, `Image ${index}`, () => {
      const bytes = bufferView === undefined ? dataOf(uri) : buffers.view(bufferView);
      if (bytes) return builder.addEmbeddedFile(name || `Image ${index + 1}`, role, bytes);
      return uri ? builder.addReference(uri, role) : undefined;
    });
  }
}
