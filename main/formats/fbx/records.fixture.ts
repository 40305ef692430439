// Writes a tree of records in each of FBX's encodings.
import { deflateSync } from 'node:zlib';

type Numbers = Float32Array | Float64Array | Int32Array | BigInt64Array;
/** A `bigint` is a 64-bit integer, a `letter` is written bare, and a Buffer is an embedded file. */
export type Value = number | bigint | string | { letter: string } | Numbers | Buffer;

export interface Entry {
  name: string;
  values: Value[];
  children: Entry[];
}

export const entry = (name: string, ...values: Value[]): Entry => ({ name, values, children: [] });
export const block = (name: string, values: Value[], ...children: Entry[]): Entry => ({
  name,
  values,
  children,
});

export function asciiFbx(entries: Entry[], version = 7400): string {
  const text = (value: Value): string => {
    if (typeof value === 'string') return `"${value.replaceAll('"', '&quot;')}"`;
    if (typeof value !== 'object') return String(value);
    if ('letter' in value) return value.letter;
    if (Buffer.isBuffer(value)) return `,\n "${value.toString('base64')}"`;
    // Lines are broken before a comma, as Autodesk's programs do.
    const list = value.join().replace(/(,[^,]+){8}/g, '$&\n');
    return version < 7000 ? list : `*${value.length} {\n\ta: ${list}\n}`;
  };
  const write = ({ name, values, children }: Entry): string => {
    const body = children.length > 0 ? ` {\n${children.map(write).join('')}}` : '';
    return `${name}: ${values.map(text).join(', ')}${body}\n`;
  };
  const header = block('FBXHeaderExtension', [], entry('FBXVersion', version));
  return `; FBX project file: "{\n${[header, ...entries].map(write).join('; Next: }\n')}`;
}

export interface BinaryOptions {
  version?: number;
  bigEndian?: boolean;
  deflates?: boolean;
}

export function binaryFbx(entries: Entry[], options: BinaryOptions = {}): Buffer {
  const { version = 7400, bigEndian = false, deflates = false } = options;
  const pack = (numbers: Numbers) => {
    const bytes = Buffer.from(numbers.slice().buffer);
    return bigEndian ? bytes[numbers.BYTES_PER_ELEMENT === 4 ? 'swap32' : 'swap64']() : bytes;
  };
  const ints = (...values: number[]) => pack(Int32Array.from(values));
  const sizes = (...values: number[]) =>
    version < 7500 ? ints(...values) : pack(BigInt64Array.from(values, BigInt));
  const tagged = (code: string, ...parts: Buffer[]) => Buffer.concat([Buffer.from(code), ...parts]);

  const encode = (value: Value): Buffer[] => {
    if (typeof value === 'bigint') return [tagged('L', pack(BigInt64Array.of(value)))];
    if (typeof value === 'number') {
      return [
        value === (value | 0)
          ? tagged('I', ints(value))
          : tagged('D', pack(Float64Array.of(value))),
      ];
    }
    if (typeof value === 'string') {
      const bytes = Buffer.from(value.replace(/^(\w+)::(.*)/, '$2\0\x01$1'));
      return [tagged('S', ints(bytes.length), bytes)];
    }
    if ('letter' in value) return [tagged(`C${value.letter}`)];
    if (Buffer.isBuffer(value)) return [tagged('R', ints(value.length), value)];
    if (version < 7000) return [...value].flatMap(encode);
    const code = 'fdil'[
      [Float32Array, Float64Array, Int32Array, BigInt64Array].findIndex((it) => value instanceof it)
    ];
    const data = deflates ? deflateSync(pack(value)) : pack(value);
    return [tagged(code, ints(value.length, Number(deflates), data.length), data)];
  };

  const terminator = Buffer.alloc(sizes(0, 0, 0).length + 1);
  const writeAll = (list: Entry[], start: number): Buffer => {
    let at = start;
    const records = list.map(({ name, values, children }) => {
      const encoded = values.flatMap(encode);
      const data = Buffer.concat(encoded);
      at += terminator.length + name.length + data.length;
      const nested = children.length > 0 ? writeAll(children, at) : Buffer.alloc(0);
      at += nested.length;
      const header = [sizes(at, encoded.length, data.length), Buffer.of(name.length)];
      return Buffer.concat([...header, Buffer.from(name), data, nested]);
    });
    return Buffer.concat([...records, terminator]);
  };
  const header = tagged('Kaydara FBX Binary  \0\x1a', Buffer.of(Number(bigEndian)), ints(version));
  return Buffer.concat([header, writeAll(entries, header.length)]);
}
