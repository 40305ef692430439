import { vec3 } from 'gl-matrix';
import { describe, expect, it } from 'vitest';
import type { Conventions, Quat, Vec3 } from '../../shared/model.ts';
import { UP_AXES } from '../../shared/orientation.ts';
import { GltfSpace } from './gltf-space.ts';

const DIRECTIONS = { x: [1, 0, 0], y: [0, 1, 0], z: [0, 0, 1] };
const near = (values: ArrayLike<number>) => Array.from(values, (it) => expect.closeTo(it, 5));

describe.each([
  { up: 'y', front: [0, 0, 1], handedness: 'right' },
  { up: 'y', front: [0, 0, -1], handedness: 'left' },
  { up: 'z', front: [0, 1, 0], handedness: 'right' },
  { up: 'x', front: [0, 0, 1], handedness: 'right' },
])('a $handedness-handed file with $up up', (stated) => {
  const spaceWith = (chosenUp?: string) =>
    new GltfSpace({ ...stated, metresPerUnit: 1, chosenUp } as Conventions);

  it('stands on any axis, and is never mirrored by that', () => {
    const volumeIn = (space: GltfSpace) => {
      const [x, y, z] = space.fileAxes();
      return vec3.dot(x, vec3.cross([0, 0, 0], y, z));
    };
    for (const up of UP_AXES) {
      const direction = DIRECTIONS[up.at(-1)].map((it) => (up.length > 1 ? -it : it));
      expect(spaceWith(up).translation(direction)).toEqual(near([0, 1, 0]));
      expect(volumeIn(spaceWith(up))).toBe(volumeIn(spaceWith()));
    }
  });

  it('has nodes that move its points as they did before', () => {
    const rotation: Quat = [0.1, 0.7, 0.5, 0.5];
    const node = { translation: [1, 2, 3] as Vec3, rotation, scale: [2, 3, 5] as Vec3 };
    const moved = (point: Vec3, { translation, rotation, scale }: typeof node) => {
      const out = vec3.multiply([0, 0, 0], point, scale);
      return vec3.add(out, vec3.transformQuat(out, out, rotation), translation) as Vec3;
    };
    for (const space of UP_AXES.map(spaceWith)) {
      expect(moved(space.translation([7, 8, 9]), space.transform(node))).toEqual(
        near(space.translation(moved([7, 8, 9], node))),
      );
    }
  });

  it('still faces the front when it is turned upside down', () => {
    const [upright, over] = [spaceWith(), spaceWith(`-${stated.up}`)];
    const front = stated.front as Vec3;
    expect(over.translation(front)).toEqual(near(upright.translation(front)));
    expect(over.viewpoint()).toEqual(upright.viewpoint());
  });
});
