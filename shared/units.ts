export const METRES_PER_UNIT = {
  mm: 0.001,
  cm: 0.01,
  m: 1,
  km: 1000,
  in: 0.0254,
  ft: 0.3048,
  yd: 0.9144,
  mi: 1609.344,
  pt: 0.0254 / 72,
} as const;

export type LengthUnit = keyof typeof METRES_PER_UNIT;

/** The unit that is so long, allowing for a length that a file gives to five digits. */
export function unitOfLength(metres: number): LengthUnit | undefined {
  const units = Object.keys(METRES_PER_UNIT) as LengthUnit[];
  return units.find((unit) => Math.abs(METRES_PER_UNIT[unit] / metres - 1) < 1e-4);
}
