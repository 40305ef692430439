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

/** For normals, colours and UVs, which need no more. */
export function sixPlaces(value: number): number {
  return Math.round(value * 1e6) / 1e6;
}

/** Gives out names that differ from each other, by numbering any that is asked for again. */
export class UniqueNames {
  private readonly nextNumbers = new Map<string, number>();

  claim(wanted: string): string {
    let name = wanted;
    let number = this.nextNumbers.get(wanted) ?? 2;
    while (this.nextNumbers.has(name)) name = `${wanted}_${number++}`;
    this.nextNumbers.set(name, 2).set(wanted, number);
    return name;
  }
}

/** ASCII letters, digits and underscores, which every program takes in a name. */
export function plainName(text: string, otherwise: string): string {
  const plain = text.normalize('NFKD').replace(/\p{M}/gu, '').replace(/\W+/g, '_').slice(0, 64);
  return /[^_]/.test(plain) ? plain : otherwise;
}
