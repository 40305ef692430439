// The elements that many chunks share.
import type { Vec3 } from '../../../../shared/model.ts';
import type { FieldReader } from '../field-reader.ts';

/** An object's pivot, in world space. */
export interface LocalAxes {
  center: Vec3;
  x: Vec3;
  y: Vec3;
  z: Vec3;
}

/** Three rows of a matrix that goes from an object's vertices straight to world space. */
export type Position = number[][];

export interface Placement {
  axes: LocalAxes;
  transform: Position;
}

export interface PlacedObject extends Placement {
  name: string;
}

/** As trueSpace shows it and as other chunks refer to it: "Cube", "Cube,1", "NoName". */
export function objectName(read: FieldReader): string {
  const duplicate = read.binary?.i16() ?? 0;
  const name = read.string('Name').trim() + (duplicate > 0 ? `,${duplicate}` : '');
  const shown = name.endsWith(',0') ? name.slice(0, -2) : name;
  return /^(,\d+)?$/.test(shown) ? `NoName${shown}` : shown;
}

export function localAxes(read: FieldReader): LocalAxes {
  return {
    center: read.vector('center'),
    x: read.vector('x axis'),
    y: read.vector('y axis'),
    z: read.vector('z axis'),
  };
}

export function currentPosition(read: FieldReader): Position {
  const rows = [read.floats('Transform', 4), read.floats('', 4), read.floats('', 4)];
  // Only ASCII has the fourth row, and trueSpace never uses it.
  if (!read.binary) read.floats('', 4);
  return rows;
}

export function placement(read: FieldReader): Placement {
  return { axes: localAxes(read), transform: currentPosition(read) };
}

export function placedObject(read: FieldReader): PlacedObject {
  return { name: objectName(read), ...placement(read) };
}

export function radiosityQuality(read: FieldReader): number | undefined {
  return read.has('Radiosity Quality:') ? read.short('Radiosity Quality:') : undefined;
}

/** A counted list of indices, as in "Vertices 3 : 0 2 5". */
export function indexList(read: FieldReader, label: string): Int32Array {
  return read.longArray(read.count(label, 4));
}
