import type { Pixels } from '../../../shared/model.ts';

/** A .blend that starts with the given header, and has the blocks that follow from it. */
export function blendFile(header: string, preview?: Pixels, { scenes = 2 } = {}): Buffer {
  const int = (value: number) => {
    const bytes = Buffer.from(Uint32Array.of(value).buffer);
    return header.includes('V') ? bytes.reverse() : bytes;
  };
  const block = (code: string, data: Buffer) => {
    const pointer = Buffer.alloc(header.includes('_') ? 4 : 8, 0xab);
    const fields =
      header.length > 12
        ? [int(0), pointer, int(data.length), int(0), int(1), int(0)]
        : [int(data.length), pointer, int(0), int(1)];
    return Buffer.concat([Buffer.from(code), ...fields, data]);
  };
  const picture = ({ width, height, data }: Pixels) => {
    const row = (y: number) => data.subarray(y * width * 4, (y + 1) * width * 4);
    const rows = Array.from({ length: height }, (_, y) => row(y)).reverse();
    return block('TEST', Buffer.concat([int(width), int(height), ...rows]));
  };
  return Buffer.concat([
    Buffer.from(header),
    ...Array.from({ length: scenes }, () => block('REND', Buffer.alloc(72))),
    ...(preview ? [picture(preview)] : []),
    block('GLOB', Buffer.alloc(1000)),
    block('ENDB', Buffer.alloc(0)),
  ]);
}
