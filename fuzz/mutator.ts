import { LONGEST_INPUT } from './corpus.ts';

const COUNTS = [0, 1, 2, 3, 4, 7, 8, 16, 127, 128, 255, 256, 0x7fff, 0xffff];
const VAST_COUNTS = [1e6, 1e8, 2 ** 31 - 1, 2 ** 31, 2 ** 32 - 2, 2 ** 32 - 1];
const REALS = [NaN, Infinity, -Infinity, 3e38, -3e38, 1e14, 1e9, 1e-40, -1, 0.5];
const NUMERALS = [...COUNTS, ...VAST_COUNTS, ...REALS, 1e300, 2 ** 53].map(String);
const ODD_JSON = 'null true [] {} "" [[]] [null] [0] -1 1e999 "constructor" "__proto__"'.split(' ');

const NUMERAL = /(?<![a-z.])-?\d[\d.]*/gi;
const JSON_VALUE = /(?<=":)(?:"[^"]*"|\[[^[\]]*\]|\{[^{}]*\}|[\w.-]+)/g;
/** Pieces of text that may be taken out, repeated or exchanged, and leave the syntax whole. */
const UNITS = [
  /[a-z_]\w*/gi,
  /"[^"\n]*"/g,
  /.*\n/g,
  /<(\w+)[^<>]*?(?:\/>|>[^]*?<\/\1>)/g,
  /<(\w+)[^<>]*?(?:\/>|>[^<]*<\/\1>)/g,
  / \w+="[^"]*"/g,
  /"\w+":(?:"[^"]*"|\[[^[\]]*\]|\{[^{}]*\}|[\w.-]+),/g,
];

/** Changes inputs at random, and in the same way for the same seed. */
export class Mutator {
  private state: number;

  constructor(seed: number) {
    this.state = seed || 1;
  }

  pick<T>(choices: T[]): T {
    return choices[this.below(choices.length)];
  }

  /** `donor` is another input, from which pieces are borrowed. */
  mutate(original: Buffer, donor: Buffer): Buffer {
    let input = original;
    for (let changes = this.pick([1, 1, 1, 2, 2, 4]); changes > 0; changes--) {
      const asText = isGlb(input) || !input.subarray(0, 64).includes(0);
      const changed = asText && this.below(4) > 0 ? this.changeText(input, donor) : undefined;
      input = changed ?? this.changeBytes(input, donor);
    }
    return input.subarray(0, LONGEST_INPUT);
  }

  private changeBytes(input: Buffer, donor: Buffer): Buffer {
    const at = this.below(input.length);
    const length = 1 + this.below(this.pick([4, 16, 256]));
    const borrowed = this.pick([input, donor])
      .subarray(this.below(donor.length))
      .subarray(0, length);
    const replace = (count: number, piece: Uint8Array): Buffer =>
      Buffer.concat([input.subarray(0, at), piece, input.subarray(at + count)]);
    const overwrite = (piece: Uint8Array): Buffer => replace(piece.length, piece);
    const inAnyOrder = ({ buffer }: { buffer: ArrayBuffer }): Buffer =>
      overwrite(this.below(3) > 0 ? new Uint8Array(buffer) : new Uint8Array(buffer).reverse());
    return this.pick([
      () => overwrite(Uint8Array.of(input[at] ^ (1 << this.below(8)))),
      () => overwrite(Uint8Array.of(input[at] + this.below(9) - 4)),
      () => overwrite(Uint8Array.of(this.below(256))),
      () => overwrite(Uint8Array.of(this.pick(COUNTS))),
      () => inAnyOrder(Uint16Array.of(this.pick(COUNTS))),
      () => inAnyOrder(Uint32Array.of(this.pick(this.pick([COUNTS, VAST_COUNTS])))),
      () => inAnyOrder(this.pick([Float32Array, Float64Array]).from([this.pick(REALS)])),
      () => overwrite(borrowed),
      () => (this.below(2) > 0 ? replace(0, borrowed) : replace(length, Uint8Array.of())),
      () => replace(Infinity, donor.subarray(this.pick([at, this.below(donor.length), Infinity]))),
    ])();
  }

  private changeText(input: Buffer, donor: Buffer): Buffer | undefined {
    const text = input.toString('latin1');
    const pattern = this.pick([NUMERAL, NUMERAL, JSON_VALUE, this.pick(UNITS), this.pick(UNITS)]);
    const old = this.find(pattern, text);
    if (!old) return undefined;
    const other = this.find(pattern, this.pick([input, donor]).toString('latin1'))?.[0] ?? '';
    const choices =
      pattern === NUMERAL
        ? [this.pick(NUMERALS), String(Number(old[0]) + this.below(5) - 2)]
        : pattern === JSON_VALUE
          ? [this.pick(ODD_JSON), other]
          : ['', other, old[0] + other, old[0].repeat(2)];
    const [before, after] = [text.slice(0, old.index), text.slice(old.index + old[0].length)];
    const changed = Buffer.from(before + this.pick(choices) + after, 'latin1');
    return withGlbLength(changed, changed.length - input.length);
  }

  private find(pattern: RegExp, text: string): RegExpExecArray | null {
    pattern.lastIndex = this.below(text.length);
    // A search that fails leaves the pattern to start again from the top.
    return pattern.exec(text) ?? pattern.exec(text);
  }

  private below(limit: number): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return Math.floor(((this.state >>> 0) / 2 ** 32) * limit);
  }
}

/** A GLB states the length of its JSON, which would otherwise be cut off by any change. */
function withGlbLength(input: Buffer, growth: number): Buffer {
  if (isGlb(input)) input.writeUInt32LE((input.readUInt32LE(12) + growth) >>> 0, 12);
  return input;
}

function isGlb(input: Buffer): boolean {
  return input.length > 20 && input.toString('latin1', 0, 4) === 'glTF';
}
