import type { Keyframes } from '../../geometry/keyframes.ts';
import { isModest } from '../ranges.ts';
import type { CaligariFile } from './caligari-file.ts';
import { channel, usesSpline } from './chunks/channels.ts';
import { frameSettings } from './chunks/rendering.ts';

export const USUAL_FRAME_RATE = 30;
const FRAME_RATES: Record<number, number> = { 1: 25, 2: 30, 4: 24 };

export function frameRate(file: CaligariFile): number {
  const [chunk] = file.all('ROpt');
  const settings = chunk === undefined ? undefined : file.decode(chunk, frameSettings, () => {});
  return FRAME_RATES[settings?.baseFrameRate ?? 0] ?? USUAL_FRAME_RATE;
}

/** A channel's keys, in rising seconds, with their values as stored. */
export function decodeKeys(
  file: CaligariFile,
  chunk: number,
  framesPerSecond: number,
  onDamage: (message: string) => void,
): Keyframes | undefined {
  const fields = file.decode(chunk, channel, onDamage);
  if (!fields?.keys?.length) return undefined;
  const stored = fields.keys.map(({ time = 0, value = [], spline = [0, 0, 0] }) => ({
    time: Math.fround(time / framesPerSecond),
    value,
    spline,
  }));
  if (!stored.every(({ time, value, spline }) => [time, ...value, ...spline].every(isModest))) {
    onDamage(`${file.describe(chunk)} has corrupt keys, and is left out.`);
    return undefined;
  }

  // Of two keys on one frame, only one can be shown.
  const keys = stored
    .sort((a, b) => a.time - b.time)
    .filter(({ time }, i) => i === 0 || time > stored[i - 1].time);
  return {
    times: Float32Array.from(keys, ({ time }) => time),
    values: Float32Array.from(keys.flatMap(({ value }) => value)),
    spline: usesSpline(fields) ? Float32Array.from(keys.flatMap((key) => key.spline)) : undefined,
  };
}
