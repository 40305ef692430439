type Numbers = Float32Array | Int32Array | Uint32Array;

/** Typed arrays end to end. A lone one is not copied. */
export function concatenate<T extends Numbers>(Type: new (length: number) => T, parts: T[]): T {
  if (parts.length === 1) return parts[0];
  const whole = new Type(parts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}
