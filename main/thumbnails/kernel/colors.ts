import { linearToSrgb, srgbToLinear } from '../../images/srgb';
import { all, lookUp, rounded, scaled, within, Lanes } from './lanes';

// The tables of `images/srgb-tables.ts`, since a kernel can read only its own memory.
const LINEAR_STEPS = 4095;
const TO_LINEAR = memory.data(256 * 4, 4);
const TO_BYTE = memory.data((LINEAR_STEPS + 1) * 4, 4);
for (let byte = 0; byte < 256; byte++)
  store<f32>(TO_LINEAR + byte * 4, f32(srgbToLinear(f64(byte) / 255)));
for (let step = 0; step <= LINEAR_STEPS; step++)
  store<i32>(TO_BYTE + step * 4, i32(linearToSrgb(f64(step) / LINEAR_STEPS) * 255 + 0.5));

/** The RGBA of four fragments. */
@unmanaged
export class Colors {
  red: Lanes = all(0);
  green: Lanes = all(0);
  blue: Lanes = all(0);
  alpha: Lanes = all(0);
}

/** The bytes may have fractions. */
export function byteToLinear(bytes: Lanes): Lanes {
  return lookUp(TO_LINEAR, rounded(bytes));
}

export function linearToByte(values: Lanes): v128 {
  return lookUp(TO_BYTE, rounded(scaled(within(0, 1, values), f32(LINEAR_STEPS))));
}
