import type { Mesh, Vec3 } from '../../../shared/model.ts';
import { latin1 } from '../text.ts';

const FLAG = 0x8000;
const MESHLAB_TITLE = 'COLOR=\x7f\x7f\x7f MATERIAL=';
const GREY: Vec3 = [0.75, 0.75, 0.75];
/** What programs that know nothing of colours leave in every facet. */
const FILLERS = [0, 0x2020, 0xcccc, 0xcdcd, 0xffff];

/**
 * Facets have five bits for each of red, green and blue. Materialise puts red lowest, sets the flag
 * where a facet has no colour, and names the colour of the whole in the title. VisCAM and SolidView
 * put blue lowest, and set the flag where it has one. MeshLab has Materialise's order, VisCAM's flag,
 * and a title that is always the same.
 */
export function colorsOf(
  title: Uint8Array,
  attributes: Uint16Array,
): { color?: Vec3; colors?: Mesh['colors'] } {
  const text = latin1(title, 0, title.length - 3);
  const at = text.indexOf('COLOR=');
  const isMaterialise = at >= 0 && !text.startsWith(MESHLAB_TITLE);
  const whole: Vec3 | undefined = isMaterialise
    ? [title[at + 6] / 255, title[at + 7] / 255, title[at + 8] / 255]
    : undefined;
  const lacksColor = (bits: number): boolean => (isMaterialise ? bits >= FLAG : bits < FLAG);
  const colorOf = (bits: number): Vec3 | undefined => {
    if (lacksColor(bits)) return whole;
    const [low, middle, high] = [0, 5, 10].map((shift) => ((bits >> shift) & 31) / 31);
    return at >= 0 ? [low, middle, high] : [high, middle, low];
  };

  const [first = 0] = attributes;
  if (attributes.every((bits) => bits === first)) {
    return { color: FILLERS.includes(first) ? whole : colorOf(first) };
  }
  if (attributes.every(lacksColor)) return { color: whole };

  const palette: number[] = [];
  const places = new Int32Array(2 ** 16).fill(-1);
  const indices = new Uint32Array(attributes.length * 3);
  attributes.forEach((bits, facet) => {
    if (places[bits] < 0) places[bits] = palette.push(...(colorOf(bits) ?? GREY), 1) / 4 - 1;
    indices[facet * 3] = indices[facet * 3 + 1] = indices[facet * 3 + 2] = places[bits];
  });
  return { colors: { values: Float32Array.from(palette), indices, paint: false } };
}
