// For whole pictures, where a power for each pixel would be too slow.
import { linearToSrgb, srgbToLinear } from './srgb.ts';

const LINEAR_STEPS = 4095;
const TO_LINEAR = new Float32Array(256).map((_, byte) => srgbToLinear(byte / 255));
const TO_BYTE = new Uint8Array(LINEAR_STEPS + 1).map(
  (_, step) => linearToSrgb(step / LINEAR_STEPS) * 255 + 0.5,
);

/** The byte may have a fraction. */
export function byteToLinear(byte: number): number {
  return TO_LINEAR[(byte + 0.5) | 0];
}

export function linearToByte(value: number): number {
  return TO_BYTE[value >= 1 ? LINEAR_STEPS : value > 0 ? (value * LINEAR_STEPS + 0.5) | 0 : 0];
}
