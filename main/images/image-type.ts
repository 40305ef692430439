export type ImageType = 'png' | 'jpeg' | 'bmp';

/** The extensions of the pictures that can be decoded, the most faithful first. */
export const IMAGE_EXTENSIONS = ['.png', '.bmp', '.jpg', '.jpeg'];

export interface ImageHeader {
  type: ImageType;
  width: number;
  height: number;
}

/** Tells a picture by its content, and finds its size without decoding it. */
export function readImageHeader(bytes: Buffer): ImageHeader | undefined {
  if (bytes.length < 26) return undefined;
  if (bytes.toString('latin1', 0, 4) === '\x89PNG') {
    return { type: 'png', width: bytes.readUInt32BE(16), height: bytes.readUInt32BE(20) };
  }
  if (bytes.toString('latin1', 0, 2) === 'BM') {
    const isOs2 = bytes.readUInt32LE(14) === 12;
    const width = isOs2 ? bytes.readUInt16LE(18) : bytes.readInt32LE(18);
    const height = isOs2 ? bytes.readUInt16LE(20) : bytes.readInt32LE(22);
    return { type: 'bmp', width, height: Math.abs(height) };
  }
  return bytes.readUInt16BE(0) === 0xffd8 ? jpegHeader(bytes) : undefined;
}

function jpegHeader(bytes: Buffer): ImageHeader | undefined {
  const TABLE_MARKERS = [0xc4, 0xc8, 0xcc];
  for (let at = 2; at + 9 <= bytes.length;) {
    const marker = bytes[at + 1];
    if (bytes[at] !== 0xff || marker === 0xff) {
      at++;
    } else if (marker >= 0xc0 && marker <= 0xcf && !TABLE_MARKERS.includes(marker)) {
      return {
        type: 'jpeg',
        width: bytes.readUInt16BE(at + 7),
        height: bytes.readUInt16BE(at + 5),
      };
    } else {
      at += 2 + bytes.readUInt16BE(at + 2);
    }
  }
  return undefined;
}
