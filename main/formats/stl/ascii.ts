import type { Vec3 } from '../../../shared/model.ts';
import { polygonMesh } from '../../geometry/polygon-mesh.ts';
import { unsigned } from '../../geometry/pooled.ts';
import { integers } from '../growing-array.ts';
import { keyOf } from '../line-scanner.ts';
import { withLossMarked } from '../lost-text.ts';
import type { ModelBuilder } from '../model-builder.ts';
import { NumberScanner } from '../number-scanner.ts';
import { decodeText, latin1 } from '../text.ts';
import { STYLE, type Solid } from './solid.ts';
import { Welder } from './welder.ts';

const [SOLID, FACET, VERTEX, END] = ['solid', 'facet', 'vertex', 'end'].map(keyOf);
const [END_LOOP, END_FACET, END_SOLID] = ['endloop', 'endfacet', 'endsolid'].map(keyOf);
const LONGEST_NAME = 256;

/** Goes by words and not by lines, and asks for no more of them than it needs. */
export function readAscii(text: Uint8Array, [x, y, z]: Vec3, builder: ModelBuilder): Solid[] {
  const scanner = new NumberScanner(withLossMarked(text, builder));
  const solids: Solid[] = [];
  let facets = new Facets('');
  let isEnded = false;
  const startSolid = (name: string): void => {
    if (facets.count > 0) solids.push(facets.toSolid());
    facets = new Facets(name);
  };

  while (scanner.findWord()) {
    const start = scanner.at;
    const key = scanner.key();
    if (key === VERTEX) {
      facets.addCorner(coordinate(scanner) - x, coordinate(scanner) - y, coordinate(scanner) - z);
    } else if (key === FACET || key === END_LOOP || key === END_FACET) {
      facets.close();
      isEnded = false;
    } else if (key === SOLID) {
      startSolid(nameOf(scanner));
    } else if (key === END_SOLID || (key === END && takesSolid(scanner))) {
      facets.close();
      nameOf(scanner);
      isEnded = true;
    } else if (scanner.at === start) {
      scanner.at++;
    }
  }
  // Some programs write no "endsolid", so only a file that stops within a facet is surely cut.
  if (!isEnded && !/end\s*facet\W*$/i.test(tailOf(text))) {
    const where = scanner.describeLine(text.length - 1);
    builder.warn('damaged', `The file is cut off at ${where}.`);
  }
  startSolid('');
  return solids;
}

function coordinate(scanner: NumberScanner): number {
  scanner.findWord();
  return scanner.number();
}

function takesSolid(scanner: NumberScanner): boolean {
  const { at } = scanner;
  if (scanner.key() === SOLID) return true;
  scanner.at = at;
  return false;
}

/** The rest of the line, unless the whole file is on that line. */
function nameOf(scanner: NumberScanner): string {
  const { bytes, at } = scanner;
  const ahead = latin1(bytes, at, at + LONGEST_NAME);
  const length = /^[^\r\n]*?(?=\s(facet\s+normal|solid\s.*facet\s+normal)\s)/i.exec(ahead)?.[0]
    .length;
  if (length === undefined) return scanner.rest();
  scanner.at += length;
  return decodeText(bytes.subarray(at, at + length)).trim();
}

function tailOf(text: Uint8Array): string {
  return latin1(text, Math.max(0, text.length - 256));
}

/** The facets of one solid. A few programs give a facet more than three corners. */
class Facets {
  private readonly name: string;
  private readonly welder = new Welder();
  private readonly vertices = integers();
  private readonly starts = integers();
  private closedCorners = 0;

  constructor(name: string) {
    this.name = name;
    this.starts.push(0);
  }

  get count(): number {
    return this.starts.length - 1;
  }

  addCorner(x: number, y: number, z: number): void {
    this.vertices.push(this.welder.add(x, y, z));
  }

  close(): void {
    if (this.vertices.length === this.closedCorners) return;
    this.closedCorners = this.vertices.length;
    this.starts.push(this.closedCorners);
  }

  toSolid(): Solid {
    const polygons = {
      positions: this.welder.positions,
      rings: { starts: unsigned(this.starts.values), vertices: this.vertices.values },
      styles: [STYLE],
      styleOfRing: new Uint8Array(this.count),
    };
    return { name: this.name, ...polygonMesh(polygons) };
  }
}
