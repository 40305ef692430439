import { unsupportedKind } from '../image-format.ts';
import { greyPalette, rgba, type Palette } from '../palette.ts';
import { TAGS, type Directory } from './directory.ts';

const [WHITE_IS_ZERO, BLACK_IS_ZERO, RGB, PALETTE, CMYK] = [0, 1, 2, 3, 5];

export interface ColorModel {
  /** How many samples make the colour. Alpha may follow them. */
  channels: number;
  colorAt(samples: Uint8Array, at: number): number;
}

export function colorModelOf(tags: Directory): ColorModel {
  const likeliest = tags.number(TAGS.samplesPerPixel, 1) < 3 ? BLACK_IS_ZERO : RGB;
  const photometric = tags.number(TAGS.photometric, likeliest);
  const bits = tags.number(TAGS.bitsPerSample, 1);
  const levels = 2 ** Math.min(8, bits);
  const scale = 255 / (levels - 1);
  switch (photometric) {
    case WHITE_IS_ZERO:
      return indexed(greyPalette(levels).reverse());
    case BLACK_IS_ZERO:
      return indexed(greyPalette(levels));
    case PALETTE:
      return indexed(paletteOf(tags.numbers(TAGS.colorMap), levels));
    case RGB:
      return {
        channels: 3,
        colorAt: (it, at) => rgba(it[at] * scale, it[at + 1] * scale, it[at + 2] * scale),
      };
    case CMYK: {
      const light = (ink: number, black: number): number =>
        Math.round(((255 - ink * scale) * (255 - black * scale)) / 255);
      return {
        channels: 4,
        colorAt(inks, at) {
          const black = inks[at + 3];
          return rgba(
            light(inks[at], black),
            light(inks[at + 1], black),
            light(inks[at + 2], black),
          );
        },
      };
    }
    default:
      throw unsupportedKind('a TIFF picture that is not in RGB, CMYK, grey or a palette');
  }
}

function indexed(palette: Palette): ColorModel {
  return { channels: 1, colorAt: (samples, at) => palette[samples[at]] };
}

/** All the reds, then the greens, then the blues. Some programs wrote 8 bits where 16 belong. */
function paletteOf(map: number[], levels: number): Palette {
  const count = map.length / 3;
  if (count < levels) throw new RangeError('Too few colours');
  if (count > 256) throw unsupportedKind('a TIFF picture with a palette of over 256 colours');
  const shift = map.some((level) => level > 255) ? 8 : 0;
  return Uint32Array.from({ length: levels }, (_, i) =>
    rgba(map[i] >> shift, map[count + i] >> shift, map[2 * count + i] >> shift),
  );
}
