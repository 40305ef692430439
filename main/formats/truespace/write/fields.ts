// A chunk's data, said once for both encodings, in the manner of the spec's printf formats.

export type FileEncoding = 'ascii' | 'little-endian' | 'big-endian';

const WIDTHS = { byte: 1, short: 2, long: 4, float: 4, double: 8 };

interface Scalar {
  type: keyof typeof WIDTHS;
  value: number;
}

interface Alternatives {
  type: 'alternatives';
  ascii: Field;
  binary: Field;
}

/** Plain text goes only into an ASCII file, and plain bytes only into a binary one. */
export type Field = string | Uint8Array | Scalar | Alternatives | Field[];

/** What stands between the template's values labels them in ASCII. */
export function fields(labels: TemplateStringsArray, ...values: Field[]): Field {
  const all: Field[] = [labels[0]];
  values.forEach((value, i) => all.push(value, labels[i + 1]));
  return all;
}

export function perEncoding(ascii: Field, binary: Field): Field {
  return { type: 'alternatives', ascii, binary };
}

export const binaryOnly = (field: Field): Field => perEncoding('', field);
export const byte = (value: number): Field => ({ type: 'byte', value });
export const short = (value: number): Field => ({ type: 'short', value });
export const long = (value: number): Field => ({ type: 'long', value });
export const float = (value: number): Field => ({ type: 'float', value });
export const double = (value: number): Field => ({ type: 'double', value });
export const hexShort = (value: number): Field => word(value.toString(16), value);
export const hexLong = (value: number): Field => perEncoding(value.toString(16), long(value));

export function floats(values: readonly number[], separator = ' '): Field {
  return values.map((value, i) => (i > 0 ? [separator, float(value)] : float(value)));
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
  return perEncoding(Buffer.from(bytes).toString('hex').replace(/../g, '$& '), bytes);
}

export function encode(field: Field, encoding: FileEncoding): Buffer {
  if (encoding === 'ascii') return Buffer.from(asText(field));
  const items = binaryItems(field, []);
  const bytes = Buffer.alloc(items.reduce((sum, item) => sum + sizeOf(item), 0));
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const isLittle = encoding === 'little-endian';
  let at = 0;
  for (const item of items) {
    if (item instanceof Uint8Array) bytes.set(item, at);
    else if (item.type === 'byte') view.setUint8(at, item.value);
    else if (item.type === 'short') view.setInt16(at, item.value, isLittle);
    else if (item.type === 'long') view.setInt32(at, item.value, isLittle);
    else if (item.type === 'float') view.setFloat32(at, item.value, isLittle);
    else view.setFloat64(at, item.value, isLittle);
    at += sizeOf(item);
  }
  return bytes;
}

function asText(field: Field): string {
  if (typeof field === 'string') return field;
  if (Array.isArray(field)) return field.reduce((text: string, it) => text + asText(it), '');
  if (field instanceof Uint8Array) return '';
  return field.type === 'alternatives' ? asText(field.ascii) : String(field.value);
}

type BinaryItem = Scalar | Uint8Array;

function binaryItems(field: Field, items: BinaryItem[]): BinaryItem[] {
  if (typeof field === 'string') return items;
  if (Array.isArray(field)) for (const it of field) binaryItems(it, items);
  else if (field instanceof Uint8Array || field.type !== 'alternatives') items.push(field);
  else binaryItems(field.binary, items);
  return items;
}

function sizeOf(item: BinaryItem): number {
  return item instanceof Uint8Array ? item.length : WIDTHS[item.type];
}
