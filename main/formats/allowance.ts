import { LIMITS } from '../../shared/limits.ts';
import { VitrineError } from '../../shared/problem.ts';
import { formatBytes } from '../../shared/wording.ts';

/** What a file may still unpack or copy, so that a small one can't ask for all memory. */
export class Allowance {
  private readonly most: number;
  private spent = 0;

  constructor(heldBytes: number) {
    const byRatio = Math.max(LIMITS.unpackedAnyRatioBytes, heldBytes * LIMITS.archiveRatio);
    this.most = Math.min(LIMITS.unpackedBytes, byRatio);
  }

  spend(byteCount: number): number {
    this.spent += byteCount;
    if (this.spent <= this.most) return byteCount;
    const limit = `Vitrine's limit of ${formatBytes(this.most)} for a file of its size`;
    throw new VitrineError('too-large', `The file unpacks to more than ${limit}.`);
  }
}
