import { mat4, quat, vec3 } from 'gl-matrix';
import type { Aim, Conventions, Quat, Transform, Vec2, Vec3 } from '../../shared/model.ts';
import { axisOf, type UpAxis } from '../../shared/orientation.ts';
import { STUDIO } from '../../shared/studio.ts';
import { reverseTriangles } from '../geometry/polygon-mesh.ts';
import {
  identityMatrix,
  multiply,
  transformDirection,
  transformPoints,
  type Matrix,
} from '../geometry/transforms.ts';
import { srgbToLinear } from '../images/srgb.ts';
import type { Geometry } from './scene.ts';

/**
 * The one place where a file's conventions become glTF's: right-handed, Y up, metres,
 * counter-clockwise faces, UVs from the top, and linear colour.
 */
export class GltfSpace {
  private readonly conventions: Conventions;
  private readonly axes: Matrix;
  private readonly scaledAxes: Matrix;
  private readonly mirrors: boolean;
  /** The side that is seen first stays where it is when a model is stood up. */
  private readonly front: Vec3;

  constructor(conventions: Conventions) {
    this.conventions = conventions;
    this.mirrors = conventions.handedness === 'left';
    const stated = statedAxes(conventions);
    this.front = transformDirection(conventions.front, stated);
    this.axes = conventions.chosenUp ? stoodUp(stated, conventions.chosenUp, this.front) : stated;
    this.scaledAxes = this.axes.map((value, at) =>
      at < 12 ? value * (conventions.metresPerUnit ?? 1) : value,
    );
  }

  points(values: Float32Array): Float32Array {
    return transformPoints(values, this.scaledAxes);
  }

  directions(values: Float32Array): Float32Array {
    return transformPoints(values, this.axes);
  }

  translation(translation: Vec3): Vec3 {
    return transformDirection(translation, this.scaledAxes);
  }

  rotation([x, y, z, w]: Quat): Quat {
    // The axis of a rotation points the other way in a mirror.
    return [...transformDirection(this.mirrors ? [-x, -y, -z] : [x, y, z], this.axes), w];
  }

  scale(scale: Vec3): Vec3 {
    return transformDirection(scale, this.axes.map(Math.abs));
  }

  transform({ translation, rotation, scale }: Transform): Transform {
    return {
      translation: this.translation(translation),
      rotation: this.rotation(rotation),
      scale: this.scale(scale),
    };
  }

  /** The same motions, of converted points. */
  matrices(values: Float32Array): Float32Array {
    const back = identityMatrix();
    mat4.transpose(back, this.axes);
    const converted = new Float32Array(values.length);
    for (let at = 0; at < values.length; at += 16) {
      const matrix = multiply(this.axes, multiply([...values.subarray(at, at + 16)], back));
      for (const i of [12, 13, 14]) matrix[i] *= this.conventions.metresPerUnit ?? 1;
      matrix[3] = matrix[7] = matrix[11] = 0;
      matrix[15] = 1;
      converted.set(matrix, at);
    }
    return converted;
  }

  length(value: number): number {
    return value * (this.conventions.metresPerUnit ?? 1);
  }

  aim({ forward, up }: Aim): Quat {
    const [target, top] = [forward, up].map((it) => transformDirection(it, this.axes));
    const rotation: Quat = [0, 0, 0, 1];
    mat4.getRotation(rotation, mat4.targetTo(identityMatrix(), [0, 0, 0], target, top));
    quat.normalize(rotation, rotation);
    return rotation;
  }

  /** Where the file's x, y and z axes point. */
  fileAxes(): Vec3[] {
    return [0, 4, 8].map((at) => this.axes.slice(at, at + 3) as Vec3);
  }

  viewpoint(): Vec3 {
    const [x, , z] = this.front;
    const viewpoint: Vec3 = [0, 0, 0];
    vec3.rotateY(viewpoint, STUDIO.viewpoint, [0, 0, 0], Math.atan2(x, z));
    return viewpoint;
  }

  linear(component: number): number {
    return this.conventions.colorSpace === 'srgb' ? srgbToLinear(component) : component;
  }

  color([red, green, blue]: Vec3): Vec3 {
    return [this.linear(red), this.linear(green), this.linear(blue)];
  }

  /** The offset that keeps a repeated picture in place once the UVs are turned over. */
  textureOffset([u, v]: Vec2, [, down]: Vec2, rotation: number): Vec2 {
    if (this.conventions.uvOrigin === 'top') return [u, v];
    return [u - Math.sin(rotation) * down, 1 - Math.cos(rotation) * down - v];
  }

  /** Takes the geometry over: its indices and UVs are changed in place. */
  geometry(geometry: Geometry): Geometry {
    const { topology, indices, positions, normals } = geometry;
    const isClockwise = this.conventions.winding === 'clockwise';
    if (topology === 'triangles' && isClockwise !== this.mirrors) reverseTriangles(indices);
    for (const uvs of [geometry.uvs, geometry.uvs2]) {
      if (!uvs || this.conventions.uvOrigin === 'top') continue;
      for (let i = 1; i < uvs.length; i += 2) uvs[i] = 1 - uvs[i];
    }
    return {
      ...geometry,
      positions: this.points(positions),
      normals: normals && this.directions(normals),
    };
  }
}

/** Its columns are where the file's x, y and z axes land. */
function statedAxes({ up, handedness }: Conventions): Matrix {
  const depth = handedness === 'left' ? -1 : 1;
  const [x, y, z] = {
    x: [
      [0, 1, 0],
      [-1, 0, 0],
      [0, 0, depth],
    ],
    y: [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, depth],
    ],
    z: [
      [1, 0, 0],
      [0, 0, -depth],
      [0, 1, 0],
    ],
  }[up];
  return [...x, 0, ...y, 0, ...z, 0, 0, 0, 0, 1];
}

/** Turns the shortest way. What is upside down is rolled over, and so still faces the front. */
function stoodUp(axes: Matrix, up: UpAxis, front: Vec3): Matrix {
  const column = 'xyz'.indexOf(axisOf(up)) * 4;
  const sign = up === axisOf(up) ? 1 : -1;
  const [x, y, z] = axes.slice(column, column + 3).map((it) => it * sign);
  if (y > 0) return axes;
  const rollAxis: Vec3 = Math.abs(front[0]) > Math.abs(front[2]) ? [1, 0, 0] : [0, 0, 1];
  const turn = identityMatrix();
  mat4.fromRotation(turn, Math.acos(y), y < 0 ? rollAxis : [-z, 0, x]);
  return multiply(turn.map(Math.round), axes);
}
