import { VitrineError } from './problem.ts';
import { formatCount } from './wording.ts';

/** `what` is a plural, such as "triangles". */
export function checkLimit(count: number, limit: number, what: string): void {
  if (count <= limit) return;
  const message = `The file has more than Vitrine's limit of ${formatCount(limit)} ${what}.`;
  throw new VitrineError('too-large', message);
}
