import type { Pixels } from '../../shared/model.ts';
import type { Kernel } from './kernel.ts';

const BAND_ROWS = 16;
/** Sampling reaches the next row, and rounding may add another. */
const REACH = 2;

/**
 * A texture in a kernel's memory. Its rows are copied when they are first needed, since many a
 * model takes a few spots of colour from a large picture.
 */
export class TextureCopy {
  readonly address: number;
  private readonly kernel: Kernel;
  private readonly source: Pixels;
  private readonly isCopied: Uint8Array;
  private bandsLeft: number;

  constructor(kernel: Kernel, source: Pixels) {
    this.address = kernel.allocate(source.data.length) >>> 0;
    this.kernel = kernel;
    this.source = source;
    this.bandsLeft = Math.ceil(source.height / BAND_ROWS);
    this.isCopied = new Uint8Array(this.bandsLeft);
  }

  /** Between two places down the picture. Beyond 0 and 1 they could mean any row. */
  needRows(from: number, to: number): void {
    if (this.bandsLeft === 0) return;
    const { height } = this.source;
    const lastBand = this.isCopied.length - 1;
    const isInside = from >= 0 && to <= 1;
    const first = isInside ? Math.floor((from * height - REACH) / BAND_ROWS) : 0;
    const last = isInside ? Math.floor((to * height + REACH) / BAND_ROWS) : lastBand;
    for (let band = Math.max(first, 0); band <= Math.min(last, lastBand); band++) this.copy(band);
    // At an edge, a picture that repeats is blended with its other edge.
    if (first < 0) this.copy(lastBand);
    if (to * height + REACH >= height) this.copy(0);
  }

  release(): void {
    this.kernel.release(this.address);
  }

  private copy(band: number): void {
    if (this.isCopied[band]) return;
    const bandBytes = this.source.width * 4 * BAND_ROWS;
    const bytes = this.source.data.subarray(band * bandBytes, (band + 1) * bandBytes);
    new Uint8Array(this.kernel.memory.buffer).set(bytes, this.address + band * bandBytes);
    this.isCopied[band] = 1;
    this.bandsLeft--;
  }
}
