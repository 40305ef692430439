import { mat4, quat, vec3 } from 'gl-matrix';
import type { Aim, Conventions, Quat, Transform, Vec2, Vec3 } from '../../shared/model.ts';
import { STUDIO } from '../../shared/studio.ts';
import { reverseTriangles } from '../geometry/polygon-mesh.ts';
import {
  identityMatrix,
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

  constructor(conventions: Conventions) {
    this.conventions = conventions;
    this.mirrors = conventions.handedness === 'left';
    const depth = this.mirrors ? -1 : 1;
    // Where the file's y and z axes land.
    const [y, z] =
      conventions.up === 'y'
        ? [
            [0, 1, 0],
            [0, 0, depth],
          ]
        : [
            [0, 0, -depth],
            [0, 1, 0],
          ];
    this.axes = [1, 0, 0, 0, ...y, 0, ...z, 0, 0, 0, 0, 1];
    this.scaledAxes = this.axes.map((value) => value * (conventions.metresPerUnit ?? 1));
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

  scale([x, y, z]: Vec3): Vec3 {
    return this.conventions.up === 'y' ? [x, y, z] : [x, z, y];
  }

  transform({ translation, rotation, scale }: Transform): Transform {
    return {
      translation: this.translation(translation),
      rotation: this.rotation(rotation),
      scale: this.scale(scale),
    };
  }

  aim({ forward, up }: Aim): Quat {
    const [target, top] = [forward, up].map((it) => transformDirection(it, this.axes));
    const rotation: Quat = [0, 0, 0, 1];
    mat4.getRotation(rotation, mat4.targetTo(identityMatrix(), [0, 0, 0], target, top));
    quat.normalize(rotation, rotation);
    return rotation;
  }

  viewpoint(): Vec3 {
    const [x, , z] = transformDirection(this.conventions.front, this.axes);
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
  textureOffset([u, v]: Vec2, repeat: Vec2): Vec2 {
    return this.conventions.uvOrigin === 'top' ? [u, v] : [u, 1 - repeat[1] - v];
  }

  /** Takes the geometry over: its indices and UVs are changed in place. */
  geometry(geometry: Geometry): Geometry {
    const { topology, indices, positions, normals, uvs } = geometry;
    const isClockwise = this.conventions.winding === 'clockwise';
    if (topology === 'triangles' && isClockwise !== this.mirrors) reverseTriangles(indices);
    if (uvs && this.conventions.uvOrigin === 'bottom') {
      for (let i = 1; i < uvs.length; i += 2) uvs[i] = 1 - uvs[i];
    }
    return {
      ...geometry,
      positions: this.points(positions),
      normals: normals && this.directions(normals),
    };
  }
}
