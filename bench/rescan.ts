import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { formatCount } from '../shared/wording.ts';
import { secondsOf, sideBySide, timeRatio, type Benchmark } from './benchmark.ts';
import { largeLibrary, largeTree } from './large-library.ts';
import { familyOf } from './memory.ts';
import { serve } from './served-library.ts';

/** Node tidies its heap for a while after work. */
const SETTLING_SECONDS = 20;
const IDLE_SECONDS = 10;

export const rescan: Benchmark = async ({ scaled, rounds }) => {
  const count = scaled(100_000);
  const tree = await largeTree(count);
  await using engine = await serve(await largeLibrary(count));
  const scan = async (): Promise<void> => {
    const { unchanged } = await engine.index();
    if (unchanged !== count) throw new Error(`Only ${unchanged} files were unchanged.`);
  };
  const find = (): unknown =>
    spawnSync('find', [tree, '-type', 'f', '-printf', '%s %T@\\n'], { stdio: 'ignore' });
  await scan();
  const [ours, theirs] = await sideBySide(
    rounds * 2 + 1,
    [scan, find].map((work) => () => secondsOf(work)),
  );
  const work = `Rescan ${formatCount(count)} unchanged files, against find`;
  return [{ work, atMost: 4, ...timeRatio(ours, theirs) }];
};

export const idle: Benchmark = async ({ scaled }) => {
  const count = scaled(100_000);
  await using engine = await serve(await largeLibrary(count));
  await engine.index();
  await sleep(SETTLING_SECONDS * 1000);
  const before = ticksOf(engine.pid);
  await sleep(IDLE_SECONDS * 1000);
  const value = (ticksOf(engine.pid) - before) / IDLE_SECONDS;
  const work = `Processor use while watching ${formatCount(count)} files`;
  return [{ work, value, unit: '%', atMost: 0.1 }];
};

/** The processor time of a process and its descendants, in hundredths of a second. */
function ticksOf(pid: number): number {
  return familyOf(pid)
    .flatMap((it) =>
      readFileSync(`/proc/${it}/stat`, 'latin1').split(') ')[1].split(' ').slice(11, 13),
    )
    .reduce((sum, ticks) => sum + Number(ticks), 0);
}
