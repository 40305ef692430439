import { writeBits } from './bit-writer';

const LONGEST_WORD = 15;
/** A code is described by the lengths of its words, which have a code of their own. */
const LONGEST_LENGTH_WORD = 7;
const LENGTH_ORDER: u8[] = [17, 18, 0, 1, 2, 3, 4, 5, 16, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];

/** A canonical Huffman code. Its symbols are counted, then it is described, then they are written. */
export class PrefixCode {
  private readonly counts: StaticArray<i32>;
  private readonly lengths: StaticArray<u8>;
  private readonly words: StaticArray<u16>;
  /** A symbol that has no rival takes no bits. */
  private isSingle: bool = false;

  constructor(symbols: i32) {
    this.counts = new StaticArray<i32>(symbols);
    this.lengths = new StaticArray<u8>(symbols);
    this.words = new StaticArray<u16>(symbols);
  }

  count(symbol: i32): void {
    this.counts[symbol]++;
  }

  describe(): void {
    const lengths = this.lengths;
    const code = new PrefixCode(LENGTH_ORDER.length);
    this.chooseWords(LONGEST_WORD);
    for (let symbol = 0; symbol < lengths.length; symbol++) code.count(lengths[symbol]);
    code.chooseWords(LONGEST_LENGTH_WORD);
    writeBits(0, 1); // Not the short form.
    writeBits(LENGTH_ORDER.length - 4, 4);
    for (let at = 0; at < LENGTH_ORDER.length; at++) writeBits(code.lengths[LENGTH_ORDER[at]], 3);
    writeBits(0, 1); // Every symbol's length follows.
    for (let symbol = 0; symbol < lengths.length; symbol++) code.write(lengths[symbol]);
  }

  write(symbol: i32): void {
    if (!this.isSingle) writeBits(this.words[symbol], this.lengths[symbol]);
  }

  /** Rare symbols are taken for ever commoner ones, until no word is too long. */
  private chooseWords(longest: i32): void {
    const symbols = rarestFirst(this.counts);
    let depths = leafDepths(symbols, this.counts, 1);
    for (let least = 2; depths[0] > longest; least *= 2)
      depths = leafDepths(symbols, this.counts, least);
    for (let leaf = 0; leaf < symbols.length; leaf++)
      this.lengths[symbols[leaf]] = u8(max(depths[leaf], 1));
    this.isSingle = symbols.length === 1;
    findCanonicalWords(this.lengths, this.words);
  }
}

/** Of those that occur. Count and symbol make one number, so that equals keep their order. */
function rarestFirst(counts: StaticArray<i32>): i32[] {
  const keys: i64[] = [];
  for (let symbol = 0; symbol < counts.length; symbol++)
    if (counts[symbol] > 0) keys.push((i64(counts[symbol]) << 16) | symbol);
  return keys.sort().map<i32>((key) => i32(key & 0xffff));
}

/** The leaves' weights rise. The branches are made in rising order too, and so need no sorting. */
function leafDepths(symbols: i32[], counts: StaticArray<i32>, least: i32): StaticArray<i32> {
  const leaves = symbols.length;
  const nodes = 2 * leaves - 1;
  const weights = new StaticArray<i32>(nodes);
  const parents = new StaticArray<i32>(nodes);
  for (let leaf = 0; leaf < leaves; leaf++) weights[leaf] = max(counts[symbols[leaf]], least);
  for (let parent = leaves, leaf = 0, branch = leaves; parent < nodes; parent++) {
    for (let child = 0; child < 2; child++) {
      const isLeaf = leaf < leaves && (branch === parent || weights[leaf] <= weights[branch]);
      const lightest = isLeaf ? leaf++ : branch++;
      parents[lightest] = parent;
      weights[parent] += weights[lightest];
    }
  }

  const depths = new StaticArray<i32>(nodes);
  for (let node = nodes - 2; node >= 0; node--) depths[node] = depths[parents[node]] + 1;
  return depths;
}

/** Words count up from the shortest, and are stored backwards, as the writer takes them. */
function findCanonicalWords(lengths: StaticArray<u8>, words: StaticArray<u16>): void {
  const next = new StaticArray<i32>(LONGEST_WORD + 2);
  for (let symbol = 0; symbol < lengths.length; symbol++)
    if (lengths[symbol] > 0) next[lengths[symbol] + 1]++;
  for (let length = 2; length <= LONGEST_WORD; length++)
    next[length] = (next[length - 1] + next[length]) * 2;

  for (let symbol = 0; symbol < lengths.length; symbol++) {
    const length: i32 = lengths[symbol];
    const word = next[length]++;
    let backwards = 0;
    for (let bit = 0; bit < length; bit++) backwards = (backwards << 1) | ((word >> bit) & 1);
    words[symbol] = u16(backwards);
  }
}
