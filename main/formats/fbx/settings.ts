import { quat, vec3 } from 'gl-matrix';
import type { Axis, Conventions, Quat, Vec3 } from '../../../shared/model.ts';
import { METRES_PER_UNIT, unitOfLength, type LengthUnit } from '../../../shared/units.ts';
import { usualConventions } from '../conventions.ts';
import { isModest } from '../ranges.ts';
import type { FbxFile } from './fbx-file.ts';
import { Properties } from './properties.ts';

const AXES: Axis[] = ['x', 'y', 'z'];

export interface Settings {
  conventions: Conventions;
  displayUnit: LengthUnit | undefined;
  /** Turns a scene whose up is a negative axis, which a Model's can't be, or that faces aside. */
  righting: Quat | undefined;
  ambient: Vec3 | undefined;
}

export function readSettings({ root }: FbxFile): Settings {
  const settings = new Properties(
    root.child('GlobalSettings') ?? root.child('Objects')?.child('GlobalSettings'),
  );
  const [right, up, front] = axesOf(settings);
  const volume = vec3.dot(vec3.cross([0, 0, 0], right, up), front);
  const axis = AXES[up.findIndex((part) => part !== 0)];
  const usualFront = volume > 0 ? usualConventions(axis, null).front : front;
  const metresPerUnit = metresIn(settings.number('UnitScaleFactor'));
  const shown = metresIn(settings.number('OriginalUnitScaleFactor')) ?? metresPerUnit ?? 0;
  return {
    conventions: {
      up: axis,
      front: usualFront,
      handedness: volume > 0 ? 'right' : 'left',
      winding: 'counter-clockwise',
      uvOrigin: 'bottom',
      colorSpace: 'srgb',
      metresPerUnit: metresPerUnit ?? METRES_PER_UNIT.cm,
    },
    displayUnit: unitOfLength(shown),
    righting: rightingOf(up, front, usualFront),
    ambient: settings.vector('AmbientColor'),
  };
}

function rightingOf(up: Vec3, front: Vec3, usualFront: Vec3): Quat | undefined {
  const isUpright = !up.includes(-1);
  const facing = vec3.dot(front, usualFront);
  if (isUpright && facing > 0) return undefined;
  const top = up.map(Math.abs) as Vec3;
  const angle = Math.atan2(vec3.dot(vec3.cross([0, 0, 0], front, usualFront), top), facing);
  const righting: Quat = [0, 0, 0, 1];
  quat.setAxisAngle(righting, top, angle);
  if (!isUpright) quat.multiply(righting, righting, [...front, 0]);
  return righting;
}

/** Right, up and front. Maya's serve where the file's own are not three different axes. */
function axesOf(settings: Properties): Vec3[] {
  const names = ['CoordAxis', 'UpAxis', 'FrontAxis'];
  const stated = names.map((name, usual) => settings.number(name) ?? usual);
  const isSound = [0, 1, 2].every((axis) => stated.includes(axis));
  return names.map((name, usual) => {
    const direction: Vec3 = [0, 0, 0];
    const isReversed = isSound && (settings.number(`${name}Sign`) ?? 1) < 0;
    direction[isSound ? stated[usual] : usual] = isReversed ? -1 : 1;
    return direction;
  });
}

function metresIn(centimetres = 0): number | undefined {
  return centimetres > 0 && isModest(centimetres) && isModest(1 / centimetres)
    ? centimetres / 100
    : undefined;
}
