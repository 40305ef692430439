/** The roughness whose highlight is as wide as that of a Blinn-Phong exponent. */
export function phongRoughness(exponent: number): number {
  return (2 / (Math.max(0, exponent) + 2)) ** 0.25;
}
