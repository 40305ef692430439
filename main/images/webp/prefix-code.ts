import type { BitWriter } from './bit-writer.ts';

const LONGEST_WORD = 15;
/** A code is described by the lengths of its words, which have a code of their own. */
const LONGEST_LENGTH_WORD = 7;
const LENGTH_ORDER = [17, 18, 0, 1, 2, 3, 4, 5, 16, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];

/** A canonical Huffman code, for symbols that occur so many times each. */
export class PrefixCode {
  private readonly lengths: Uint8Array;
  private readonly words: Uint16Array;
  /** A symbol that has no rival takes no bits. */
  private readonly isSingle: boolean;

  constructor(counts: Int32Array, longest = LONGEST_WORD) {
    const used: number[] = [];
    for (let symbol = 0; symbol < counts.length; symbol++) if (counts[symbol]) used.push(symbol);
    this.lengths = wordLengths(counts, used, longest);
    this.words = canonicalWords(this.lengths, used);
    this.isSingle = used.length === 1;
  }

  write(bits: BitWriter, symbol: number): void {
    if (!this.isSingle) bits.write(this.words[symbol], this.lengths[symbol]);
  }

  describe(bits: BitWriter): void {
    const counts = new Int32Array(LENGTH_ORDER.length);
    for (const length of this.lengths) counts[length]++;
    const code = new PrefixCode(counts, LONGEST_LENGTH_WORD);
    bits.write(0, 1); // Not the short form.
    bits.write(LENGTH_ORDER.length - 4, 4);
    for (const length of LENGTH_ORDER) bits.write(code.lengths[length], 3);
    bits.write(0, 1); // Every symbol's length follows.
    for (const length of this.lengths) code.write(bits, length);
  }
}

/** Rare symbols are taken for ever commoner ones, until no word is too long. */
function wordLengths(counts: Int32Array, used: number[], longest: number): Uint8Array {
  const symbols = rarestFirst(counts, used);
  for (let least = 1; ; least *= 2) {
    const weights: number[] = [];
    for (const symbol of symbols) weights.push(Math.max(counts[symbol], least));
    const depths = leafDepths(weights);
    if (depths[0] > longest) continue;
    const lengths = new Uint8Array(counts.length);
    for (let leaf = 0; leaf < symbols.length; leaf++) lengths[symbols[leaf]] = depths[leaf] || 1;
    return lengths;
  }
}

/** Count and symbol make one number, because numbers are sorted without calling a comparison. */
function rarestFirst(counts: Int32Array, used: number[]): number[] {
  const keys = new Float64Array(used.length);
  for (let at = 0; at < used.length; at++) keys[at] = counts[used[at]] * counts.length + used[at];
  const symbols: number[] = [];
  for (const key of keys.sort())
    symbols.push((key - Math.floor(key / counts.length) * counts.length) | 0);
  return symbols;
}

/** Given rising weights. The branches are made in rising order too, and so need no sorting. */
function leafDepths(weights: number[]): number[] {
  const leaves = weights.length;
  const parents = new Array<number>(2 * leaves - 1).fill(0);
  let leaf = 0;
  let branch = leaves;
  const takeLightest = (): number => {
    const isLeaf = leaf < leaves && (branch === weights.length || weights[leaf] <= weights[branch]);
    const node = isLeaf ? leaf++ : branch++;
    parents[node] = weights.length;
    return weights[node];
  };
  while (weights.length < parents.length) weights.push(takeLightest() + takeLightest());

  const depths = parents.map(() => 0);
  for (let node = parents.length - 2; node >= 0; node--) depths[node] = depths[parents[node]] + 1;
  return depths;
}

/** Words count up from the shortest, and are stored backwards, as the writer takes them. */
function canonicalWords(lengths: Uint8Array, used: number[]): Uint16Array {
  const next = new Array<number>(LONGEST_WORD + 2).fill(0);
  for (const symbol of used) next[lengths[symbol] + 1]++;
  for (let length = 2; length <= LONGEST_WORD; length++)
    next[length] = (next[length - 1] + next[length]) * 2;

  const words = new Uint16Array(lengths.length);
  for (const symbol of used) {
    const word = next[lengths[symbol]]++;
    for (let bit = 0; bit < lengths[symbol]; bit++)
      words[symbol] = (words[symbol] << 1) | ((word >> bit) & 1);
  }
  return words;
}
