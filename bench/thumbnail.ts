// A thumbnail as the indexer makes it, against F3D as a file manager calls it: once for each file.
import { statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { openModel } from '../main/assets/open-model.ts';
import { drawThumbnail } from '../main/assets/thumbnail.ts';
import { encodeWebp } from '../main/images/webp-encoder.ts';
import { duration, geometricMean, secondsOf, sideBySide, type Benchmark } from './benchmark.ts';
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

  const times: number[][] = [];
  for (const [index, model] of models.entries()) {
    const glb = await toGlb(model, folder);
    const png = join(folder, `${basename(model)}.png`);
    const f3d = ['f3d', glb, '--dry-run', '--resolution', `${SIZE},${SIZE}`, '--output', png];
    const own = vitrine('thumbnail', model, '--out', `${png}.png`, '--library', folder);
    const undrawn = copies.filter((_, at) => at % models.length === index);
    const drawSome = async (): Promise<void> => {
      for (const copy of undrawn.splice(0, COPIES)) await draw(copy);
    };
    times.push(
      await sideBySide(rounds, [
        async () => (await runCommand(f3d)).seconds,
        async () => (await secondsOf(drawSome)) / COPIES,
        async () => (await runCommand(own)).seconds,
      ]),
    );
    // F3D ends without an error when it has drawn nothing.
    statSync(png);
  }
  const [peer, warm, cold] = [0, 1, 2].map((side) => geometricMean(times.map((it) => it[side])));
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
  const pixels = drawThumbnail(await openModel(model), SIZE);
  if (!pixels) throw new Error(`${model} has no thumbnail.`);
  await encodeWebp(pixels);
}

async function toGlb(model: string, folder: string): Promise<string> {
  const flags = ['--to', 'glb', '--no-animation', '--library', folder, '--json'];
  const out = join(folder, basename(model));
  const { stdout } = await runCommand(vitrine('export', model, '--out', out, ...flags));
  return (JSON.parse(stdout) as { files: { outputs: string[] }[] }).files[0].outputs[0];
}
