// Wraps hand-written pixel data in the headers of the formats that the project decodes itself.

const le = (bytes: number, ...values: number[]) =>
  values.flatMap((value) => Array.from({ length: bytes }, (_, i) => (value >>> (i * 8)) & 255));
const be = (bytes: number, ...values: number[]) => values.flatMap((it) => le(bytes, it).reverse());
const ascii = (text: string) => [...Buffer.from(text, 'latin1')];
const padded = (bytes: number[], length: number) => [
  ...bytes,
  ...Array(length - bytes.length).fill(0),
];

export function tgaFile(
  { type = 2, depth = 24, width = 2, height = 1, flags = 0x20, map = [], mapDepth = 0, first = 0 },
  data: number[],
): Buffer {
  const entries = map.length / Math.ceil(mapDepth / 8) || 0;
  return Buffer.from([
    ...[2, Number(entries > 0), type, ...le(2, first, entries), mapDepth],
    ...[...le(2, 0, 0, width, height), depth, flags, ...ascii('id'), ...map, ...data],
  ]);
}

export function pcxFile(
  { bits = 8, planes = 1, width = 2, height = 1, planeBytes = 2, colors = [], version = 5 },
  data: number[],
): Buffer {
  const start = [10, version, 1, bits, ...le(2, 3, 3, width + 2, height + 2, 72, 72), ...colors];
  return Buffer.from([
    ...padded([...padded(start, 65), planes, ...le(2, planeBytes)], 128),
    ...data,
  ]);
}

/** The rows are in the order in which they are stored. A clear code before each keeps codes 8 bits wide. */
export function gifFile(
  { colors, transparent = -1, interlaced = false },
  rows: number[][],
): Buffer {
  const size = le(2, rows[0].length, rows.length);
  const codes = [...rows.flat().flatMap((index) => [128, index]), 129];
  return Buffer.from([
    ...[...ascii('GIF89a'), ...size, 0x86, 0, 0, ...padded(colors, 128 * 3)],
    ...[0x21, 0xfe, 2, ...ascii(',!'), 0],
    ...[0x21, 0xf9, 4, Number(transparent >= 0), 0, 0, transparent & 255, 0],
    ...[0x2c, 0, 0, 0, 0, ...size, interlaced ? 0x40 : 0, 7, codes.length, ...codes, 0, 0x3b],
  ]);
}

export function iffFile(
  { form = 'ILBM', planes = 1, width = 2, masking = 0, packed = false, colors = [], mode = -1 },
  body: number[],
): Buffer {
  const chunk = (type: string, data: number[]) => [
    ...[...ascii(type), ...be(4, data.length)],
    ...padded(data, data.length + (data.length & 1)),
  ];
  const header = [...be(2, width, 1, 0, 0), planes, masking, Number(packed), 0, ...be(2, 1)];
  return Buffer.from(
    chunk('FORM', [
      ...[...ascii(form), ...chunk('ANNO', ascii('odd')), ...chunk('BMHD', padded(header, 20))],
      ...[...chunk('CMAP', colors), ...(mode < 0 ? [] : chunk('CAMG', be(4, mode)))],
      ...chunk('BODY', body),
    ]),
  );
}

/** One row of up to eight pixels, as ILBM's bit planes. */
export function bitPlanes(planes: number, values: number[]): number[] {
  const plane = (bit: number) =>
    values.reduce((sum, it, x) => sum | (((it >> bit) & 1) << (7 - x)), 0);
  return Array.from({ length: planes }, (_, bit) => [plane(bit), 0]).flat();
}

export function ddsFile(
  { width = 2, height = 1, code = '', dxgi = 0, flags = 4, bits = 0, masks = [0, 0, 0, 0] },
  data: number[],
): Buffer {
  const start = padded([...ascii('DDS '), ...le(4, 124, 0x1007, height, width)], 76);
  const format = [
    ...le(4, 32, flags),
    ...padded(ascii(dxgi ? 'DX10' : code), 4),
    ...le(4, bits, ...masks),
  ];
  const extension = dxgi ? le(4, dxgi, 3, 0, 1, 0) : [];
  return Buffer.from([...padded([...start, ...format], 128), ...extension, ...data]);
}

/** Two pixels in a row, unless the tags say otherwise. The strips become tiles if there is tag 322. */
export function tiffFile(tags: Record<number, number[]>, strips: number[][], order = 'II'): Buffer {
  const int = order === 'II' ? le : be;
  const offsets = strips.map((_, i) => 8 + strips.slice(0, i).flat().length);
  const [offsetTag, lengthTag] = 322 in tags ? [324, 325] : [273, 279];
  const placing = { [offsetTag]: offsets, [lengthTag]: strips.map((it) => it.length) };
  const all = Object.entries({ 256: [2], 257: [1], 258: [8], ...placing, ...tags });
  const data = strips.flat();
  const entries = all.flatMap(([tag, values]) => {
    const bytes = int(2, ...values);
    const value = bytes.length > 4 ? int(4, 8 + data.push(...bytes) - bytes.length) : bytes;
    return [...int(2, Number(tag), 3), ...int(4, values.length), ...padded(value, 4)];
  });
  return Buffer.from([
    ...[...ascii(order), ...int(2, 42), ...int(4, 8 + data.length), ...data],
    ...[...int(2, all.length), ...entries, 0, 0, 0, 0],
  ]);
}
