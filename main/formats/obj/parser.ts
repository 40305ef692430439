import type { Vec3 } from '../../../shared/model.ts';
import { once } from '../../../shared/once.ts';
import { counted } from '../../../shared/wording.ts';
import { integers, type Floats, type Integers } from '../growing-array.ts';
import { HASH, isInWord, keyOf, SPACE } from '../line-scanner.ts';
import type { ModelBuilder } from '../model-builder.ts';
import { NumberScanner } from '../number-scanner.ts';
import { ABSENT, emptyContents, UNSTATED, type FaceRun, type Group } from './contents.ts';
import { VertexColors } from './vertex-colors.ts';

const [VERTEX, UV, NORMAL, FACE, OLD_FACE, LINE, POINTS] = 'v vt vn f fo l p'.split(' ').map(keyOf);
const [OBJECT, GROUP, SMOOTHING, MATERIAL, LIBRARY] = 'o g s usemtl mtllib'.split(' ').map(keyOf);
const FREE_FORM = ['curv', 'surf', 'bsp', 'bzp', 'cdc', 'cdp'].map(keyOf);
/** The details of free-form geometry, and hints for renderers. */
const PASSED_OVER = new Set(
  `vp cstype deg bmat step parm trim hole scrv sp end con mg res bevel c_interp d_interp lod maplib
   usemap shadow_obj trace_obj ctech stech`
    .split(/\s+/)
    .map(keyOf),
);
const SLASH = 0x2f;

/** Reads an OBJ file's statements, in one pass. */
export class ObjParser {
  readonly contents = emptyContents();
  hasFreeForm = false;
  private readonly scanner: NumberScanner;
  private readonly origin: Float64Array;
  private readonly colors = new VertexColors(this.contents.colors);
  private groupName = '';
  private material: string | undefined;
  private smoothing = UNSTATED;
  private run: FaceRun | undefined;
  private readonly unknown = { count: 0, first: 0 };

  /** `origin` is subtracted from each vertex. */
  constructor(text: Uint8Array, origin: Vec3) {
    this.origin = Float64Array.from(origin);
    this.scanner = new NumberScanner(text);
  }

  parse(builder: ModelBuilder): void {
    const { scanner, unknown } = this;
    for (; !scanner.isDone; scanner.nextLine()) {
      const first = scanner.peek();
      if (first === HASH) this.colors.readComment(scanner);
      else if (first > SPACE) this.statement();
    }
    this.colors.finish(this.contents.positions.length / 3);
    if (unknown.count === 0) return;
    const lines = counted(unknown.count, 'line');
    const where = scanner.describeLine(unknown.first);
    builder.warn('dropped', `${lines} could not be understood, starting with ${where}.`);
  }

  private statement(): void {
    const { scanner, contents } = this;
    const start = scanner.at;
    const key = scanner.key();
    if (key === VERTEX) this.vertex();
    else if (key === FACE || key === OLD_FACE) this.face();
    else if (key === UV) this.pair(contents.uvs);
    else if (key === NORMAL) this.triple(contents.normals);
    else if (key === LINE) this.line();
    else if (key === POINTS) this.points();
    else if (key === LIBRARY) contents.libraries.push(scanner.rest());
    else if (!this.changeState(key)) this.passOver(key, start);
  }

  private passOver(key: number, start: number): void {
    if (FREE_FORM.includes(key)) this.hasFreeForm = true;
    else if (!PASSED_OVER.has(key) && this.unknown.count++ === 0) this.unknown.first = start;
    // It may be continued on further lines.
    this.scanner.rest();
  }

  private changeState(key: number): boolean {
    const { scanner } = this;
    if (key === MATERIAL) {
      this.material = scanner.rest();
      this.contents.materials.add(this.material);
    } else if (key === GROUP) this.groupName = scanner.rest();
    else if (key === SMOOTHING) this.smoothing = smoothingGroup(scanner.word());
    else if (key === OBJECT) {
      this.contents.objects.push({ name: scanner.rest(), groups: new Map() });
      this.groupName = '';
    } else return false;
    this.run = undefined;
    return true;
  }

  private vertex(): void {
    const { positions } = this.contents;
    const { scanner, origin } = this;
    positions.push(scanner.number() - origin[0]);
    positions.push(scanner.number() - origin[1]);
    positions.push(this.lastNumber() - origin[2]);
    if (scanner.hasWord()) this.colors.readAfterPosition(scanner, positions.length / 3 - 1);
  }

  private pair(list: Floats): void {
    list.push(this.scanner.number());
    list.push(this.lastNumber());
  }

  private triple(list: Floats): void {
    list.push(this.scanner.number());
    this.pair(list);
  }

  /** It may be left out, as in a flat drawing, but not by the end of a file that is cut off. */
  private lastNumber(): number {
    const { scanner } = this;
    return scanner.hasWord() || scanner.isDone ? scanner.number() : 0;
  }

  private face(): void {
    const { scanner } = this;
    const { starts, corners, uvs, normals } = this.contents;
    const start = corners.vertices.length;
    while (scanner.hasWord()) {
      let vertex = this.index(this.contents.positions, 3);
      if (this.takeSlash()) this.attach(corners.uvs, this.index(uvs, 2));
      if (this.takeSlash()) this.attach(corners.normals, this.index(normals, 3));
      if (!this.endCorner()) vertex = ABSENT;
      corners.vertices.push(vertex);
    }
    if (corners.vertices.length - start === 2 && !scanner.isDone) return this.turnIntoLine(start);
    if (!this.run) {
      const { material, smoothing } = this;
      this.run = { first: starts.length - 1, end: 0, material, smoothing };
      this.group().runs.push(this.run);
    }
    this.run.end = starts.length;
    starts.push(corners.vertices.length);
  }

  /** Older versions of Blender write a loose edge as a face with two corners. */
  private turnIntoLine(start: number): void {
    const { corners } = this.contents;
    const { lines } = this.loose();
    for (const vertex of corners.vertices.values.subarray(start)) lines.push(vertex);
    for (const list of Object.values(corners)) list.length = Math.min(list.length, start);
  }

  private line(): void {
    const { lines } = this.loose();
    let from = this.looseVertex();
    while (this.scanner.hasWord()) {
      lines.push(from);
      from = this.looseVertex();
      lines.push(from);
    }
  }

  private points(): void {
    const { points } = this.loose();
    while (this.scanner.hasWord()) points.push(this.looseVertex());
  }

  private looseVertex(): number {
    this.scanner.peek();
    const vertex = this.index(this.contents.positions, 3);
    return this.endCorner() ? vertex : ABSENT;
  }

  /** Counts from 1, or back from the end of the list as it is now. */
  private index(list: Floats, width: number): number {
    const index = this.scanner.integer();
    return index < 0 ? Math.max(ABSENT, list.length / width + index) : index - 1;
  }

  private takeSlash(): boolean {
    const isSlash = this.scanner.byteAt(this.scanner.at) === SLASH;
    if (isSlash) this.scanner.at++;
    return isSlash;
  }

  /** Takes what is left of a corner's word. Gives false if that is not more indices. */
  private endCorner(): boolean {
    const { scanner } = this;
    while (this.takeSlash()) scanner.integer();
    const next = scanner.byteAt(scanner.at);
    if (next <= SPACE || next === HASH) return true;
    const { at } = scanner;
    scanner.peek();
    if (scanner.at > at) return true;
    scanner.at++;
    while (isInWord(scanner.byteAt(scanner.at))) scanner.at++;
    return false;
  }

  private attach(list: Integers, index: number): void {
    if (index === ABSENT) return;
    list.padTo(this.contents.corners.vertices.length, ABSENT);
    list.push(index);
  }

  private group(): Group {
    const { objects } = this.contents;
    const { groups } = objects[objects.length - 1];
    return once(groups, this.groupName, () => ({ runs: [], loose: new Map() }));
  }

  private loose(): { lines: Integers; points: Integers } {
    const { loose } = this.group();
    return once(loose, this.material, () => ({ lines: integers(), points: integers() }));
  }
}

function smoothingGroup(word: string): number {
  return word.toLowerCase() === 'on' ? 1 : parseInt(word) >>> 0;
}
