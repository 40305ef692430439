import type { Pixels } from '../../shared/model.ts';
import { newKernel, type Kernel } from './kernel.ts';
import type { Lens } from './projection.ts';

/** Fresh memory is slow to touch, so a kernel that has no more than this serves the next picture. */
const MOST_KEPT_BYTES = 32 * 1024 ** 2;
/** Copies of textures make way for others beyond this, since a kernel can have only 4 GB. */
const MOST_TEXTURE_BYTES = 512 * 1024 ** 2;

let kept: Kernel | undefined;

/** One square picture in a kernel's memory, with copies of the textures that it needs. */
export class Canvas {
  readonly kernel: Kernel;
  private readonly size: number;
  private readonly textures = new Map<Pixels, number>();
  private textureBytes = 0;

  constructor(size: number, { x, y, focalLength }: Lens) {
    this.kernel = kept ?? newKernel();
    kept = undefined;
    this.size = size;
    this.kernel.begin(size);
    this.kernel.setLens(x, y, focalLength);
  }

  /** Good until `makeRoom`. */
  addressOf(texture: Pixels): number {
    let address = this.textures.get(texture);
    if (address === undefined) {
      address = this.kernel.allocate(texture.data.length) >>> 0;
      new Uint8Array(this.kernel.memory.buffer).set(texture.data, address);
      this.textures.set(texture, address);
      this.textureBytes += texture.data.length;
    }
    return address;
  }

  makeRoom(): void {
    if (this.textureBytes > MOST_TEXTURE_BYTES) this.releaseTextures();
  }

  /** Gives nothing if nothing was drawn. */
  finish(): Pixels | undefined {
    const { kernel, size } = this;
    const address = kernel.average();
    this.releaseTextures();
    const { buffer } = kernel.memory;
    if (buffer.byteLength <= MOST_KEPT_BYTES) kept = kernel;
    if (address === 0) return undefined;
    const data = new Uint8Array(buffer, address, size * size * 4).slice();
    return { width: size, height: size, data };
  }

  private releaseTextures(): void {
    for (const address of this.textures.values()) this.kernel.release(address);
    this.textures.clear();
    this.textureBytes = 0;
  }
}
