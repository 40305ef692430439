// What all routes share: checking a request, and sending bytes.
import { sValidator } from '@hono/standard-validator';
import type { ValidationTargets } from 'hono';
import type { GenericSchema } from 'valibot';
import { VitrineError } from '../../shared/problem.ts';

export function checked<Target extends keyof ValidationTargets, Schema extends GenericSchema>(
  target: Target,
  schema: Schema,
) {
  return sValidator(target, schema, (result) => {
    if (!result.success) throw new VitrineError('invalid-request', result.error[0].message);
  });
}

export function bytesResponse(
  bytes: Uint8Array,
  type: string,
  cacheControl = 'no-store',
): Response {
  const headers = { 'Content-Type': type, 'Cache-Control': cacheControl };
  return new Response(bytes as Uint8Array<ArrayBuffer>, { headers });
}

/** Little-endian 32-bit numbers: a million ids are 4 MB, and need no parsing. */
export function idsResponse(ids: ArrayLike<number>): Response {
  const { buffer, byteOffset, byteLength } =
    ids instanceof Uint32Array ? ids : new Uint32Array(ids);
  return bytesResponse(new Uint8Array(buffer, byteOffset, byteLength), 'application/octet-stream');
}
