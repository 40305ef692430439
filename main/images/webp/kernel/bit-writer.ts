// Packs numbers into bytes, lowest bit first.

let end: usize = 0;
let waiting: u64 = 0;
let waitingBits = 0;

export function startBits(address: usize): void {
  end = address;
  waiting = 0;
  waitingBits = 0;
}

/** At most 32 bits at a time. Storing all that waits, whole byte or not, spares a branch. */
export function writeBits(value: u32, bits: i32): void {
  const all = waiting | (u64(value) << waitingBits);
  const allBits = waitingBits + bits;
  store<u64>(end, all);
  end += allBits >> 3;
  waiting = all >> (allBits & ~7);
  waitingBits = allBits & 7;
}

/** Gives the address after the last byte. */
export function finishBits(): usize {
  writeBits(0, 7);
  return end;
}
