import type { EmbeddedImage, Pixels } from '../../shared/model.ts';
import { toFailure, VitrineError } from '../../shared/problem.ts';
import { decodeImage } from './codecs.ts';
import { readImageHeader } from './image-type.ts';

/** A picture file within a model. One of no known type has no size, and says so when decoded. */
export function embeddedImage(
  source: EmbeddedImage['source'],
  name: string,
  encoded: Uint8Array,
): EmbeddedImage {
  const bytes = Buffer.from(encoded.buffer, encoded.byteOffset, encoded.length);
  const { width = 0, height = 0 } = readImageHeader(bytes) ?? {};
  const decode = (): Pixels => {
    try {
      return decodeImage(bytes).pixels;
    } catch (error) {
      const { code, message } = toFailure(error);
      throw new VitrineError(code, `${name || 'A picture'} can't be decoded: ${message}.`);
    }
  };
  return { source, name, width, height, encoded, decode };
}
