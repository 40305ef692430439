import { NumberScanner } from '../number-scanner.ts';
import { narrowText } from '../text.ts';
import { parseMap } from './mtl.ts';

/** `map_aat` is a switch. */
const NAMES_A_MAP = /^(map_(?!aat$)\w+|bump|decal|disp|norm|refl)$/i;

/** Every picture that an MTL names, even in a statement that is repeated or that Vitrine ignores. */
export function mapPathsIn(bytes: Uint8Array): Set<string> {
  const scanner = new NumberScanner(narrowText(bytes));
  const paths = new Set<string>();
  for (; scanner.findWord(); scanner.nextLine()) {
    const [keyword, rest] = [scanner.word(), scanner.rest()];
    const map = NAMES_A_MAP.test(keyword) ? parseMap(rest) : undefined;
    if (map) paths.add(map.path);
  }
  return paths;
}
