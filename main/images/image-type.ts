import type { Pixels } from '../../shared/model.ts';
import { wholeOf, type ByteSource } from '../files/byte-source.ts';
import { bmp } from './bmp.ts';
import { dds } from './dds/dds.ts';
import { gif } from './gif.ts';
import { iff } from './iff.ts';
import type { ImageFormat, Size } from './image-format.ts';
import { jpeg } from './jpeg/jpeg.ts';
import { pcx } from './pcx.ts';
import { png } from './png/png.ts';
import { tga } from './tga.ts';
import { tiff } from './tiff/tiff.ts';
import { webp } from './webp/format.ts';

/** PCX and TGA come last, because they have no signature to speak of. */
export const IMAGE_FORMATS = { png, jpeg, webp, bmp, tiff, gif, dds, iff, pcx, tga };

export type ImageType = keyof typeof IMAGE_FORMATS;

/** Their files are often as large as their pixels, and are read only a part at a time. */
const READ_IN_PARTS: Partial<Record<ImageType, ImageFormat<ByteSource>>> = { bmp, tiff, dds, tga };

/** Enough to tell any format by. */
const TELLING_BYTES = 32;

const IMAGE_TYPES = Object.keys(IMAGE_FORMATS) as ImageType[];

/** The extensions of the pictures that can be decoded, the most faithful first. */
export const IMAGE_EXTENSIONS = [
  ...['.png', '.tga', '.tif', '.tiff', '.bmp', '.dib', '.pcx', '.iff', '.ilbm', '.lbm'],
  ...['.webp', '.jpg', '.jpeg', '.jpe', '.jfif', '.dds', '.gif'],
];

export interface ImageHeader extends Size {
  type: ImageType;
}

export interface ImageFile {
  type: ImageType;
  /** There is none if the header is corrupt. */
  size?: Size;
  decode: (size: Size, halvings?: number) => Pixels;
}

export function imageTypeOf(file: ByteSource): ImageType | undefined {
  const head = file.subarray(0, TELLING_BYTES);
  const start = head.toString('latin1', 0, 18);
  return IMAGE_TYPES.find((type) => IMAGE_FORMATS[type].matches(start, head));
}

/** Tells a picture by its content, and finds its size without decoding it. */
export function openImage(file: ByteSource): ImageFile | undefined {
  const type = imageTypeOf(file);
  if (!type) return undefined;
  const open = <File extends ByteSource>(format: ImageFormat<File>, source: File): ImageFile => ({
    type,
    size: measure(format, source),
    decode: (size, halvings) => format.decode(source, size, halvings),
  });
  const inParts = READ_IN_PARTS[type];
  return inParts ? open(inParts, file) : open<Buffer>(IMAGE_FORMATS[type], wholeOf(file));
}

function measure<File extends ByteSource>(format: ImageFormat<File>, file: File): Size | undefined {
  try {
    const { width, height } = format.measure(file);
    return width > 0 && height > 0 ? { width, height } : undefined;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

export function readImageHeader(file: ByteSource): ImageHeader | undefined {
  const image = openImage(file);
  return image?.size && { type: image.type, ...image.size };
}

/** From a file's first bytes, if those are enough to be sure. */
export function readHeaderInHead(head: Buffer): ImageHeader | undefined {
  const header = readImageHeader(head);
  return header && IMAGE_FORMATS[header.type].isMeasurable?.(head) !== false ? header : undefined;
}
