import type { Conversion } from '../../../shared/conversion.ts';

const CHUNK_LENGTH = 1 << 16;

/** Collects UTF-8 text that may be longer than any one string can be. */
export class TextFile {
  private readonly chunks: Buffer[] = [];
  private pending = '';

  write(text: string): void {
    this.pending += text;
    if (this.pending.length < CHUNK_LENGTH) return;
    this.chunks.push(Buffer.from(this.pending));
    this.pending = '';
  }

  line(text: string): void {
    this.write(`${text}\n`);
  }

  finish(): Buffer {
    return Buffer.concat([...this.chunks, Buffer.from(this.pending)]);
  }
}

/** For a format in which only comments can give the unit and the up axis. */
export function headerComments({ unit, up }: Conversion): string[] {
  return ['From Vitrine', `Up axis: ${up}`, ...(unit ? [`Units: ${unit}`] : [])];
}

/** Short digits that read back as the same 32-bit float. */
export function exact(value: number): number {
  if (Number.isInteger(value)) return value;
  const short = Number(value.toPrecision(7));
  return Math.fround(short) === Math.fround(value) ? short : Number(value.toPrecision(9));
}

/** For normals, colours and a material's numbers, which need no more. */
export function sixPlaces(value: number): number {
  return Math.round(value * 1e6) / 1e6;
}
