import { integers, type Floats } from '../growing-array.ts';
import type { NumberScanner } from '../number-scanner.ts';
import { latin1 } from '../text.ts';

const POLYPAINT = '#MRGB ';
const LETTER_M = 0x4d;

/** The two ways in which programs add colours to OBJ. A vertex without one gets an alpha of 0. */
export class VertexColors {
  private readonly colors: Floats;
  private readonly polypaint = integers();

  constructor(colors: Floats) {
    this.colors = colors;
  }

  /** One more number is a weight, which only curves use. Three or more are a colour. */
  readAfterPosition(scanner: NumberScanner, vertex: number): void {
    const red = scanner.number();
    const green = scanner.number();
    const blue = scanner.number();
    if (!Number.isNaN(red + green + blue)) this.add(vertex, red, green, blue);
  }

  /** ZBrush lists a mask and a colour for each vertex, as eight hexadecimal digits. */
  readComment(scanner: NumberScanner): void {
    const { bytes, at } = scanner;
    if (scanner.byteAt(at + 1) !== LETTER_M) return;
    if (latin1(bytes, at, at + POLYPAINT.length) !== POLYPAINT) return;
    scanner.at += POLYPAINT.length;
    const block = Buffer.from(scanner.word(), 'hex');
    for (let i = 0; i + 4 <= block.length; i += 4) this.polypaint.push(block.readInt32BE(i));
  }

  finish(vertexCount: number): void {
    const { colors } = this;
    if (colors.length === 0) {
      this.polypaint.values.subarray(0, vertexCount).forEach((color, vertex) => {
        this.add(
          vertex,
          ((color >> 16) & 255) / 255,
          ((color >> 8) & 255) / 255,
          (color & 255) / 255,
        );
      });
    }
    const { values } = colors;
    // Some scanners count to 255, and rounding can carry others a little over 1.
    if (values.some((value) => value >= 2)) {
      for (let at = 0; at < values.length; at++) if (at % 4 < 3) values[at] /= 255;
    }
    if (colors.length > 0) colors.padTo(vertexCount * 4, 0);
  }

  private add(vertex: number, red: number, green: number, blue: number): void {
    const { colors } = this;
    colors.padTo(vertex * 4, 0);
    colors.push(red);
    colors.push(green);
    colors.push(blue);
    colors.push(1);
  }
}
