// What every benchmark has in common: how it samples, and what it reports.

export interface Bench {
  /** An empty folder, which is removed afterwards. */
  folder: string;
  /** What `--scale` makes of a count of files or triangles, for a quick try. */
  scaled: (count: number) => number;
  /** How many samples a median is taken of. */
  rounds: number;
}

export type Benchmark = (bench: Bench) => Promise<Figure[]>;

export interface Figure {
  work: string;
  value: number;
  /** Follows the number as it stands: `x`, ` ms`. */
  unit: string;
  /** The value may be this at most, or at least. With neither, it is only reported. */
  atMost?: number;
  atLeast?: number;
  /** What a ratio was made of. */
  detail?: string;
}

export function percentile(values: number[], share: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  const place = (sorted.length - 1) * share;
  const [below, above] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
  return below + (above - below) * (place % 1);
}

export function median(values: number[]): number {
  return percentile(values, 0.5);
}

export function geometricMean(values: number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

export async function secondsOf(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** The samples of each side. They take turns, so that a change in load falls on all alike. */
export async function inTurns<Sample>(
  rounds: number,
  sides: (() => Sample | Promise<Sample>)[],
): Promise<Sample[][]> {
  const samples = sides.map((): Sample[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, side] of sides.entries()) samples[index].push(await side());
  }
  return samples;
}

/** The median of each side. */
export async function sideBySide(
  rounds: number,
  sides: (() => number | Promise<number>)[],
): Promise<number[]> {
  return (await inTurns(rounds, sides)).map(median);
}

/**
 * For each side, its median on each item. A side does all items in one turn, because starting a
 * process slows this one for a while: each of its pages then faults when it is next written to.
 */
export async function itemByItem<Item>(
  rounds: number,
  items: Item[],
  sides: ((item: Item, index: number) => Promise<number>)[],
): Promise<number[][]> {
  const turns = sides.map((side) => async () => {
    const samples: number[] = [];
    for (const [index, item] of items.entries()) samples.push(await side(item, index));
    return samples;
  });
  return (await inTurns(rounds, turns)).map((side) =>
    items.map((_, index) => median(side.map((samples) => samples[index]))),
  );
}

export function rounded(value: number): string {
  return value.toLocaleString('en', { maximumSignificantDigits: 3 });
}

export function duration(seconds: number): string {
  return seconds < 1 ? `${rounded(seconds * 1000)} ms` : `${rounded(seconds)} s`;
}

export function timeRatio(seconds: number, against: number): Omit<Figure, 'work'> {
  const detail = `${duration(seconds)} against ${duration(against)}`;
  return { value: seconds / against, unit: 'x', detail };
}
