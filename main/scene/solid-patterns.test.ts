import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { LONGEST_RUN, newRun } from './run.ts';
import { solidPattern } from './solid-patterns.ts';

const layers = [0, 1].map((grey) => ({ color: [grey, grey, grey], amount: 1 }));
const vector = (most: number) =>
  fc.array(
    fc.integer({ min: -1000, max: 1000 }).map((it) => (it / 1000) * most),
    { minLength: 3, maxLength: 3 },
  );

it.each(['granite', 'marble', 'wood'])(
  'paints a run of %s as it would each point',
  async (pattern) => {
    const solid = {
      pattern,
      layers,
      scale: [1, 1, 1],
      grain: 2,
      sharpness: 0.5,
      turbulence: 0.5,
      seed: 1,
    };
    const paint = solidPattern(solid);
    const [together, alone] = [new Float32Array(LONGEST_RUN * 4), new Float32Array(4)];
    const [run, point] = [newRun(), newRun()];
    const seen = new Set();
    const counts = fc.integer({ min: 1, max: LONGEST_RUN });
    const steps = fc.oneof(vector(0.001), vector(0.01));
    const property = fc.property(vector(5), steps, counts, (first, step, count) => {
      run.first.set(first);
      run.step.set(step);
      paint({ ...run, count }, together);
      for (let at = 0; at < count; at++) {
        point.first.set(first.map((it, axis) => it + step[axis] * at));
        paint(point, alone);
        seen.add(Math.round(alone[0] * 10));
        if (!(Math.abs(together[at * 4] - alone[0]) < 0.06)) return false;
      }
      return true;
    });
    await fc.assert(property, { seed: 1 });
    expect(seen.size).toBe(11);
  },
);
