import type { Pixels } from '../../shared/model.ts';
import { halve, sampleBilinear } from '../images/pixels.ts';

/** The picture, as large as fits, in the middle of a transparent square. */
export function fitPicture(picture: Pixels, size: number): Pixels {
  const scale = size / Math.max(picture.width, picture.height);
  const width = Math.max(1, Math.round(picture.width * scale));
  const height = Math.max(1, Math.round(picture.height * scale));
  let source = picture;
  while (Math.max(source.width, source.height) >= size * 2) source = halve(source);

  // Keeps half a pixel from the edges, where sampling would wrap round.
  const inside = (share: number, pixels: number): number =>
    Math.min(1 - 0.5 / pixels, Math.max(0.5 / pixels, share));
  const data = new Uint8Array(size * size * 4);
  const texel = new Float32Array(4);
  const [left, top] = [(size - width) >> 1, (size - height) >> 1];
  for (let y = 0; y < height; y++) {
    const v = inside((y + 0.5) / height, source.height);
    for (let x = 0; x < width; x++) {
      sampleBilinear(source, inside((x + 0.5) / width, source.width), v, texel);
      for (let c = 0; c < 4; c++) data[((top + y) * size + left + x) * 4 + c] = texel[c] + 0.5;
    }
  }
  return { width: size, height: size, data };
}
