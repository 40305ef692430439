import { randomBytes, timingSafeEqual } from 'node:crypto';

export function newToken(): string {
  return randomBytes(24).toString('hex');
}

export function isToken(given: string | null | undefined, token: string): boolean {
  const bytes = Buffer.from(given ?? '');
  return bytes.length === token.length && timingSafeEqual(bytes, Buffer.from(token));
}

export function bearerToken({ headers }: Request): string | undefined {
  return headers.get('Authorization')?.replace(/^Bearer /, '');
}
