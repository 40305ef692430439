import { once } from '../../../shared/once.ts';
import type { Warning } from '../../../shared/problem.ts';
import { formatCount } from '../../../shared/wording.ts';
import { salvage } from '../salvage.ts';
import { addSampleTimes, valueAt, type Curve } from './curve.ts';
import type { FbxFile } from './fbx-file.ts';
import { readCurve } from './keys.ts';
import type { FbxObject } from './objects.ts';
import { POSE_PROPERTIES } from './placement.ts';
import type { FbxRecord } from './records.ts';
import type { Take } from './takes.ts';

/** One property through one animation, with its layers blended. */
export interface Motion {
  /** When it must be sampled, in no order. None if the animation leaves it alone. */
  times: number[];
  at(time: number): number[];
}

/** Decodes the curves of one take. */
export class Motions {
  private readonly take: Take;
  private readonly file: FbxFile;
  private readonly warn: (warning: Warning) => void;
  private readonly curves = new Map<FbxRecord, Curve | undefined>();

  constructor(take: Take, file: FbxFile, warn: (warning: Warning) => void) {
    this.take = take;
    this.file = file;
    this.warn = warn;
  }

  of(object: FbxObject, property: string, rest: number[]): Motion {
    const times: number[] = [];
    const layers = (this.take.drivers.get(object)?.get(property) ?? []).map((driver) => {
      const curves = driver.curves.map((record) => record && this.decode(record));
      for (const curve of curves) {
        if (curve) addSampleTimes(curve, property === POSE_PROPERTIES.rotation, times);
      }
      return { ...driver, curves, constants: rest.map((_, part) => driver.fixed(part)) };
    });
    const multiplies = property === POSE_PROPERTIES.scale;

    const at = (time: number): number[] => {
      const values = [...rest];
      for (const { curves, constants, weight, isAdditive } of layers) {
        for (let part = 0; part < values.length; part++) {
          const curve = curves[part];
          const value = curve ? valueAt(curve, time) : constants[part];
          if (value === undefined) continue;
          const below = values[part];
          const whole = !isAdditive ? value : multiplies ? below * value : below + value;
          values[part] = below * (1 - weight) + whole * weight;
        }
      }
      return values;
    };
    return { times, at };
  }

  /** The take's own span, unless it has none or no key falls in it: then that of the keys. */
  span(): number[] {
    let [first, last] = [Infinity, -Infinity];
    for (const curve of this.curves.values()) {
      if (!curve) continue;
      first = Math.min(first, curve.times[0]);
      last = Math.max(last, curve.times[curve.times.length - 1]);
    }
    const [start, stop] = this.take.span;
    return start < stop && start < last && stop > first ? [start, stop] : [first, last];
  }

  private decode(record: FbxRecord): Curve | undefined {
    return once(this.curves, record, () => {
      const place = `The curve of "${this.take.name}" at byte ${formatCount(record.offset)}`;
      return salvage(
        { warn: (code, message) => this.warn({ code, message }) },
        () => place,
        () => readCurve(record, this.file),
      );
    });
  }
}
