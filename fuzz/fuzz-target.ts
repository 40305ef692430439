// One target's run, in a process of its own: node fuzz-target.ts TARGET RUNS SEED
import { ftruncateSync, openSync, writeSync } from 'node:fs';
import { addSeed, inputsOf, latestInputFile } from './corpus.ts';
import { branchesReached, countBranches, tookNewPath } from './coverage.ts';
import { faultOf, report } from './findings.ts';
import { Mutator } from './mutator.ts';
import { TARGETS } from './targets.ts';

const [target, runs, seed] = process.argv.slice(2);
countBranches();
const attempt = await TARGETS[target]();
const latest = openSync(latestInputFile(target), 'w');

/** Gives whether the input is worth changing further. */
async function isFruitful(input: Buffer): Promise<boolean> {
  // A crash or a hang leaves no chance to save it afterwards.
  ftruncateSync(latest, writeSync(latest, input, 0, input.length, 0));
  const fault = await faultOf(attempt, input);
  if (fault) report(target, input, fault);
  return tookNewPath() && !fault;
}

const kept: Buffer[] = [];
for (const input of inputsOf(target)) if (await isFruitful(input)) kept.push(input);
const bySeeds = branchesReached();

const mutator = new Mutator(Number(seed));
for (let run = 0; run < Number(runs); run++) {
  const input = mutator.mutate(mutator.pick(kept), mutator.pick(kept));
  if (!(await isFruitful(input))) continue;
  kept.push(input);
  addSeed(target, input);
}
const seconds = Math.round(process.cpuUsage().user / 1e6);
console.log(
  `${target}: ${runs} inputs in ${seconds} s, ${bySeeds} to ${branchesReached()} branches`,
);
