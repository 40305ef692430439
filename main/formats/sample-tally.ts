import { checkLimit } from '../../shared/check-limit.ts';
import { LIMITS } from '../../shared/limits.ts';

export type CountSamples = (samples: number) => void;

/** Holds the animations of one model to their common limit, however often each is decoded. */
export class SampleTally {
  private readonly counts = new Map<object, number>();
  private total = 0;

  /** To be told of samples before they are worked out. */
  begin(animation: object): CountSamples {
    this.total -= this.counts.get(animation) ?? 0;
    let count = 0;
    this.counts.set(animation, count);
    return (samples) => {
      this.counts.set(animation, (count += samples));
      checkLimit((this.total += samples), LIMITS.curveSamples, 'samples of animation curves');
    };
  }
}
