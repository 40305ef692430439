const MOST_BITS = 12;

export interface LzwDialect {
  /** The size of the symbols that are coded. */
  symbolBits: number;
  /** TIFF packs codes from the top of each byte, and widens them one code sooner than GIF does. */
  packing: 'gif' | 'tiff';
}

/** Throws if the data ends before `length` bytes are made. */
export function unpackLzw(packed: Uint8Array, length: number, dialect: LzwDialect): Uint8Array {
  if (length > packed.length * 2 ** MOST_BITS) throw new RangeError('Too little data');
  const isTiff = dialect.packing === 'tiff';
  const clear = 1 << dialect.symbolBits;
  const out = new Uint8Array(length);
  // Each code's string has been written before, so the table only says where.
  const starts = new Uint32Array(1 << MOST_BITS);
  const lengths = new Uint16Array(1 << MOST_BITS);
  let bits = dialect.symbolBits + 1;
  let next = clear + 2;
  let lastLength = 0;

  for (let from = 0, to = 0, held = 0, heldBits = 0; to < length;) {
    for (; heldBits < bits; heldBits += 8) {
      if (from >= packed.length) throw new RangeError('The data ends early');
      held = isTiff ? (held << 8) | packed[from++] : held | (packed[from++] << heldBits);
    }
    heldBits -= bits;
    const code = (isTiff ? held >> heldBits : held) & ((1 << bits) - 1);
    if (!isTiff) held >>= bits;
    if (code === clear) {
      [bits, next, lastLength] = [dialect.symbolBits + 1, clear + 2, 0];
      continue;
    }

    if (lastLength > 0 && next < starts.length) {
      starts[next] = to - lastLength;
      lengths[next++] = lastLength + 1;
      if (next + Number(isTiff) >= 1 << bits && bits < MOST_BITS) bits++;
    }
    if (code === clear + 1 || code >= next) throw new RangeError('An impossible code');
    lastLength = code < clear ? 1 : lengths[code];
    if (code < clear) out[to++] = code;
    else for (let at = starts[code], end = at + lastLength; at < end;) out[to++] = out[at++];
  }
  return out;
}
