import { inflateSync } from 'node:zlib';
import { LIMITS } from '../../../shared/limits.ts';
import { formatCount } from '../../../shared/wording.ts';
import { Allowance } from '../allowance.ts';
import { ByteReader, Malformed } from '../byte-reader.ts';
import { textAt } from './records.ts';
import type { Encoding, FbxRecord, NumberArray, NumberArrayType, Value } from './records.ts';

const ARRAY_TYPES = {
  b: Uint8Array,
  c: Uint8Array,
  i: Int32Array,
  l: BigInt64Array,
  f: Float32Array,
  d: Float64Array,
};
type ArrayCode = keyof typeof ARRAY_TYPES;

/** Deflate can do no better than this. */
const BEST_RATIO = 1032;

/** Each value is a letter for its type, and then its bytes. */
export class BinaryValues implements Encoding {
  private readonly bytes: Buffer;
  private readonly reader: ByteReader;
  private readonly damage: Set<string>;
  private readonly allowance: Allowance;

  constructor(bytes: Buffer, littleEndian: boolean, damage: Set<string>) {
    this.bytes = bytes;
    this.reader = new ByteReader(bytes, littleEndian);
    this.damage = damage;
    this.allowance = new Allowance(bytes.length);
  }

  values(record: FbxRecord, most: number): Value[] {
    const values: Value[] = [];
    this.reader.offset = record.valuesStart;
    try {
      while (values.length < most && this.reader.offset < record.valuesEnd) {
        values.push(this.next(record));
      }
    } catch (error) {
      if (!(error instanceof Malformed)) throw error;
      this.damage.add(`${record.name} has a corrupt value at byte ${formatCount(error.offset)}.`);
    }
    return values;
  }

  numbers<Numbers extends NumberArray>(record: FbxRecord, type: NumberArrayType<Numbers>): Numbers {
    const { reader } = this;
    const { valuesStart, valuesEnd } = record;
    const code = String.fromCharCode(this.bytes[valuesStart]);
    if (valuesEnd > valuesStart && isArrayCode(code)) {
      reader.offset = valuesStart + 1;
      const stored = this.array(code, valuesEnd);
      if (stored instanceof type) return stored;
      return new type(stored instanceof BigInt64Array ? widen(stored) : (stored as NumberArray));
    }
    const numbers = new type((valuesEnd - valuesStart) >> 1);
    let count = 0;
    for (reader.offset = valuesStart; reader.offset < valuesEnd;) {
      const value = this.next(record);
      numbers[count++] = typeof value === 'number' || typeof value === 'bigint' ? Number(value) : 0;
    }
    return numbers.slice(0, count) as Numbers;
  }

  content({ valuesStart, valuesEnd }: FbxRecord): Uint8Array {
    const read = new ByteReader(this.bytes, this.reader.littleEndian, valuesStart, valuesEnd);
    const pieces: Uint8Array[] = [];
    while (read.remaining > 0 && 'RS'.includes(String.fromCharCode(read.u8()))) {
      pieces.push(read.take(read.u32()));
    }
    return pieces.length === 1 ? pieces[0] : Buffer.concat(pieces);
  }

  private next({ valuesEnd }: FbxRecord): Value {
    const start = this.reader.offset;
    const value = this.decode(String.fromCharCode(this.reader.u8()));
    if (value === undefined || this.reader.offset > valuesEnd) {
      throw new Malformed('a value is corrupt', start);
    }
    return value;
  }

  private decode(code: string): Value | undefined {
    const { reader } = this;
    switch (code) {
      case 'S':
        return textAt(this.bytes, reader.skip(reader.u32()), reader.offset);
      case 'D':
        return reader.f64();
      case 'I':
        return reader.i32();
      case 'L':
        return this.long();
      case 'F':
        return reader.f32();
      case 'Y':
        return reader.i16();
      case 'B':
      case 'C':
      case 'Z':
        return reader.u8();
      case 'R':
        return reader.take(reader.u32());
    }
    if (!isArrayCode(code)) return undefined;
    const length = reader.u32();
    reader.skip(4);
    reader.skip(reader.u32());
    return { length };
  }

  private long(): number | bigint {
    const { reader } = this;
    const [first, second] = [reader.i32(), reader.i32()];
    const high = reader.littleEndian ? second : first;
    const low = (reader.littleEndian ? first : second) >>> 0;
    const value = high * 2 ** 32 + low;
    return Number.isSafeInteger(value) ? value : (BigInt(high) << 32n) + BigInt(low);
  }

  private array(code: ArrayCode, end: number): ArrayBufferView {
    const { reader } = this;
    const start = reader.offset;
    const type = ARRAY_TYPES[code];
    const width = type.BYTES_PER_ELEMENT;
    const [length, isDeflated] = [reader.u32(), reader.u32() !== 0];
    const stored = reader.take(reader.u32());
    const size = length * width;
    const room = Math.min(LIMITS.fileBytes, stored.length * (isDeflated ? BEST_RATIO : 1));
    if (reader.offset > end || size > room) {
      throw new Malformed(`${formatCount(length)} numbers are announced but do not fit`, start);
    }

    if (isDeflated) this.allowance.spend(size);
    let data = isDeflated && size > 0 ? inflate(stored, size, start) : stored.subarray(0, size);
    // The caller may change the numbers, and they must be aligned.
    if (!isDeflated || size === 0 || data.byteOffset % width !== 0) data = new Uint8Array(data);
    const buffer = data.buffer as ArrayBuffer;
    if (!reader.littleEndian && width > 1) {
      Buffer.from(buffer, data.byteOffset, size)[width === 4 ? 'swap32' : 'swap64']();
    }
    return new type(buffer, data.byteOffset, length);
  }
}

function isArrayCode(code: string): code is ArrayCode {
  return Object.hasOwn(ARRAY_TYPES, code);
}

function inflate(stored: Uint8Array, size: number, offset: number): Uint8Array {
  try {
    // With room to spare, zlib fills one buffer and Node copies nothing.
    const data = inflateSync(stored, { maxOutputLength: size, chunkSize: size + 64 });
    if (data.length === size) return data;
  } catch {
    // Reported below, as an array of the wrong size is.
  }
  throw new Malformed('a compressed array is corrupt', offset);
}

function widen({ buffer, byteOffset, length }: BigInt64Array): Float64Array {
  const halves = new Int32Array(buffer, byteOffset, length * 2);
  const numbers = new Float64Array(length);
  for (let i = 0; i < length; i++) numbers[i] = halves[i * 2 + 1] * 2 ** 32 + (halves[i * 2] >>> 0);
  return numbers;
}
