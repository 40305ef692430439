// A thumbnail as the indexer makes it, against F3D as a file manager calls it: once for each file.
import { rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { openModel } from '../main/assets/open-model.ts';
import { drawThumbnail } from '../main/assets/thumbnail.ts';
import { toThumbnail } from '../main/indexer/jobs.ts';
import { duration, geometricMean, itemByItem, secondsOf, type Benchmark } from './benchmark.ts';
import { runCommand, vitrine } from './command.ts';
import { multiply, sharedModels } from './corpus.ts';

const SIZE = 256;
/** A sample draws so many copies of a model, each with textures of its own. */
const COPIES = 10;

export const thumbnail: Benchmark = async ({ folder, scaled, rounds }) => {
  if (!process.env.DISPLAY) throw new Error("F3D needs a display. Install Debian's xvfb.");
  const all = await sharedModels();
  const models = all.slice(0, scaled(all.length));
  const copies = multiply(models, models.length * COPIES * (rounds + 1), join(folder, 'copies'));
  // The first round's worth warms the code up.
  for (const copy of copies.splice(0, models.length * COPIES)) await draw(copy);

  const glbs: string[] = [];
  for (const model of models) glbs.push(await toGlb(model, folder));
  const undrawn = models.map((_, index) => copies.filter((_, at) => at % models.length === index));
  const withF3d = async (_: string, index: number): Promise<number> => {
    const [glb, png] = [glbs[index], `${glbs[index]}.png`];
    const flags = ['--dry-run', '--resolution', `${SIZE},${SIZE}`, '--output', png];
    const { seconds } = await runCommand(['f3d', glb, ...flags]);
    // F3D ends without an error when it has drawn nothing, and then this throws.
    rmSync(png);
    return seconds;
  };
  const inWorker = async (_: string, index: number): Promise<number> => {
    const drawAll = async (): Promise<void> => {
      for (const copy of undrawn[index].splice(0, COPIES)) await draw(copy);
    };
    return (await secondsOf(drawAll)) / COPIES;
  };
  const asCommand = async (model: string): Promise<number> => {
    const flags = ['--out', join(folder, 'own.png'), '--library', folder];
    return (await runCommand(vitrine('thumbnail', model, ...flags))).seconds;
  };
  const times = await itemByItem(rounds, models, [withF3d, inWorker, asCommand]);
  const [peer, warm, cold] = times.map(geometricMean);
  const speedUp = (seconds: number): { value: number; unit: string; detail: string } => ({
    value: peer / seconds,
    unit: 'x faster',
    detail: `${duration(seconds)} against ${duration(peer)}, over ${models.length} files`,
  });
  return [
    { work: 'One thumbnail in a running worker, against F3D', atLeast: 30, ...speedUp(warm) },
    { work: 'One thumbnail as a whole command, against F3D', ...speedUp(cold) },
  ];
};

async function draw(model: string): Promise<void> {
  const pixels = await drawThumbnail(await openModel(model), SIZE);
  if (!pixels) throw new Error(`${model} has no thumbnail.`);
  toThumbnail(pixels);
}

async function toGlb(model: string, folder: string): Promise<string> {
  const flags = ['--to', 'glb', '--no-animation', '--library', folder, '--json'];
  const out = join(folder, basename(model));
  const { stdout } = await runCommand(vitrine('export', model, '--out', out, ...flags));
  return (JSON.parse(stdout) as { files: { outputs: string[] }[] }).files[0].outputs[0];
}
