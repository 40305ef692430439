import { PARTITIONS } from './bc7-partitions.ts';
import type { BlockCodec } from './blocks.ts';

/** A block's mode is the place of its lowest set bit. All but `subsets` are numbers of bits. */
// prettier-ignore
const MODES = [
  { subsets: 3, partition: 4, rotation: 0, swap: 0, color: 4, alpha: 0, low: 6, index: 3, second: 0 },
  { subsets: 2, partition: 6, rotation: 0, swap: 0, color: 6, alpha: 0, low: 2, index: 3, second: 0 },
  { subsets: 3, partition: 6, rotation: 0, swap: 0, color: 5, alpha: 0, low: 0, index: 2, second: 0 },
  { subsets: 2, partition: 6, rotation: 0, swap: 0, color: 7, alpha: 0, low: 4, index: 2, second: 0 },
  { subsets: 1, partition: 0, rotation: 2, swap: 1, color: 5, alpha: 6, low: 0, index: 2, second: 3 },
  { subsets: 1, partition: 0, rotation: 2, swap: 0, color: 7, alpha: 8, low: 0, index: 2, second: 2 },
  { subsets: 1, partition: 0, rotation: 0, swap: 0, color: 7, alpha: 7, low: 2, index: 4, second: 0 },
  { subsets: 2, partition: 6, rotation: 0, swap: 0, color: 5, alpha: 5, low: 4, index: 2, second: 0 },
];

type Mode = (typeof MODES)[number];
type Take = (bits: number) => number;

/** RGBA at both ends of each subset's ramp. */
const ends = new Uint8Array(3 * 2 * 4);
/** How far along its ramp each pixel is, out of 64. */
const [firstWeights, secondWeights] = [new Uint8Array(16), new Uint8Array(16)];

export const bc7: BlockCodec = {
  blockBytes: 16,
  decode(bytes, at, out) {
    if (bytes[at] === 0) {
      out.fill(0);
      return;
    }
    let bit = 32 - Math.clz32(bytes[at] & -bytes[at]);
    const mode = MODES[bit - 1];
    const take: Take = (bits) => {
      const from = at + (bit >> 3);
      const value = (bytes[from] | (bytes[from + 1] << 8)) >> (bit & 7);
      bit += bits;
      return value & ((1 << bits) - 1);
    };

    const { subsets, isAnchor } = PARTITIONS[mode.subsets - 1][take(mode.partition)];
    const rotation = take(mode.rotation);
    const isSwapped = take(mode.swap) === 1;
    readEnds(mode, take);
    readWeights(mode.index, isAnchor, take, firstWeights);
    if (mode.second) readWeights(mode.second, isAnchor, take, secondWeights);
    const colorWeights = isSwapped ? secondWeights : firstWeights;
    const alphaWeights = mode.second && !isSwapped ? secondWeights : firstWeights;

    for (let i = 0; i < 16; i++) {
      let word = 0;
      for (let c = 0; c < 4; c++) {
        const weight = (c < 3 ? colorWeights : alphaWeights)[i];
        const end = subsets[i] * 8 + c;
        const level = ((64 - weight) * ends[end] + weight * ends[end + 4] + 32) >> 6;
        // A rotation has alpha change places with one of the colours.
        const place = c === rotation - 1 ? 3 : c === 3 && rotation > 0 ? rotation - 1 : c;
        word |= level << (place * 8);
      }
      out[i] = word;
    }
  },
};

function readEnds({ subsets, color, alpha, low }: Mode, take: Take): void {
  const count = subsets * 2;
  for (let c = 0; c < 4; c++) {
    for (let end = 0; end < count; end++) ends[end * 4 + c] = take(c < 3 ? color : alpha);
  }
  // The channels of an end may share a lowest bit, and so may both ends of a subset.
  const extra = Number(low > 0);
  for (let end = 0, lowBit = 0; end < count; end++) {
    if (low === count || end % 2 === 0) lowBit = take(extra);
    for (let c = 0; c < 4; c++) {
      const bits = (c < 3 ? color : alpha) + extra;
      const level = ((ends[end * 4 + c] << extra) | lowBit) << (8 - bits);
      ends[end * 4 + c] = c === 3 && alpha === 0 ? 255 : level | (level >> bits);
    }
  }
}

function readWeights(bits: number, isAnchor: boolean[], take: Take, out: Uint8Array): void {
  const step = 64 / ((1 << bits) - 1);
  for (let i = 0; i < 16; i++) out[i] = take(bits - Number(isAnchor[i])) * step + 0.5;
}
