/** A batch that is run again starts with files that it skips, so only the latest stretch counts. */
const STRETCH_MS = 30_000;
const SHORTEST_MS = 2000;
const SAMPLE_EVERY_MS = 500;

/** Tells how long the rest of a batch will take. */
export class Pace {
  private samples: { time: number; finished: number }[] = [];

  secondsLeft(finished: number, total: number, time = performance.now()): number | undefined {
    const { samples } = this;
    if (time - (samples.at(-1)?.time ?? -Infinity) >= SAMPLE_EVERY_MS) {
      samples.push({ time, finished });
    }
    while (samples.length > 2 && time - samples[1].time > STRETCH_MS) samples.shift();
    const [first] = samples;
    if (time - first.time < SHORTEST_MS || finished === first.finished) return undefined;
    const secondsEach = (time - first.time) / 1000 / (finished - first.finished);
    return Math.round((total - finished) * secondsEach);
  }

  /** After a pause, which says nothing of the pace. */
  reset(): void {
    this.samples = [];
  }
}
