// A chunk's data, said once for both encodings, in the manner of the spec's printf formats.

export type FileEncoding = 'ascii' | 'little-endian' | 'big-endian';

const WIDTHS = { byte: 1, short: 2, long: 4, float: 4, double: 8 };

interface BinaryNumber {
  type: keyof typeof WIDTHS;
  value: number;
}

/** Text goes only into an ASCII file, and numbers and bytes only into a binary one. */
export type Field = string | BinaryNumber | Uint8Array | Field[];

/** What stands between the template's values labels them in ASCII. */
export function fields(labels: TemplateStringsArray, ...values: Field[]): Field {
  return labels.map((label, i) => [label, values[i] ?? []]);
}

export function perEncoding(ascii: Field, binary: Field): Field {
  return [asText(ascii), binaryOnly(binary)];
}

export function binaryOnly(field: Field): Field {
  if (Array.isArray(field)) return field.map(binaryOnly);
  return typeof field === 'string' ? [] : field;
}

export const byte = (value: number): Field => [String(value), { type: 'byte', value }];
export const short = (value: number): Field => [String(value), { type: 'short', value }];
export const long = (value: number): Field => [String(value), { type: 'long', value }];
export const double = (value: number): Field => [String(value), { type: 'double', value }];
export const hexShort = (value: number): Field => [value.toString(16), { type: 'short', value }];
export const hexLong = (value: number): Field => [value.toString(16), { type: 'long', value }];

/** Nine digits tell any two 32-bit floats apart. */
export function float(value: number): Field {
  return [String(Number(value.toPrecision(9))), { type: 'float', value }];
}

export function floats(values: readonly number[], separator = ' '): Field {
  return values.map((value, i) => [i > 0 ? separator : '', float(value)]);
}

/** A word in ASCII, and a short in binary. */
export function word(text: string, code: number): Field {
  return perEncoding(text, short(code));
}

export function string(text: string): Field {
  const bytes = Buffer.from(text);
  return perEncoding(text, [short(bytes.length), bytes]);
}

/** In ASCII, a path has its length glued to its front. */
export function path(text: string): Field {
  return [String(Buffer.byteLength(text)), string(text), ' '];
}

export function hexBytes(bytes: Uint8Array): Field {
  return [Buffer.from(bytes).toString('hex').replace(/../g, '$& '), bytes];
}

export function encode(field: Field, encoding: FileEncoding): Buffer {
  if (encoding === 'ascii') return Buffer.from(asText(field));
  const bytes = Buffer.alloc(binarySize(field));
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const isLittle = encoding === 'little-endian';
  let at = 0;
  const put = (item: Field): void => {
    if (typeof item === 'string') return;
    if (Array.isArray(item)) return item.forEach(put);
    if (item instanceof Uint8Array) bytes.set(item, at);
    else if (item.type === 'byte') view.setUint8(at, item.value);
    else if (item.type === 'short') view.setInt16(at, item.value, isLittle);
    else if (item.type === 'long') view.setInt32(at, item.value, isLittle);
    else if (item.type === 'float') view.setFloat32(at, item.value, isLittle);
    else view.setFloat64(at, item.value, isLittle);
    at += binarySize(item);
  };
  put(field);
  return bytes;
}

function asText(field: Field): string {
  if (Array.isArray(field)) return field.map(asText).join('');
  return typeof field === 'string' ? field : '';
}

function binarySize(field: Field): number {
  if (typeof field === 'string') return 0;
  if (Array.isArray(field)) return field.reduce((sum: number, it) => sum + binarySize(it), 0);
  return field instanceof Uint8Array ? field.length : WIDTHS[field.type];
}
