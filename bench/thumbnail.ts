// A thumbnail as the indexer makes it, against F3D as a file manager calls it: once for each file.
import { statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { openModel } from '../main/assets/open-model.ts';
import { drawThumbnail } from '../main/assets/thumbnail.ts';
import { encodeWebp } from '../main/images/webp-encoder.ts';
import { duration, geometricMean, secondsOf, sideBySide, type Benchmark } from './benchmark.ts';
import { runCommand, vitrine } from './command.ts';
import { sharedModels } from './corpus.ts';

const SIZE = 256;
/** F3D is slow, so it gets only one model in so many. */
const EVERY = 3;
const WARM_UPS = 5;

export const thumbnail: Benchmark = async ({ folder, scaled, rounds }) => {
  if (!process.env.DISPLAY) throw new Error("F3D needs a display. Install Debian's xvfb.");
  const all = (await sharedModels()).filter((_, index) => index % EVERY === 0);
  const models = all.slice(0, scaled(all.length));
  for (let i = 0; i < WARM_UPS; i++) for (const model of models) await draw(model);

  const times: number[][] = [];
  for (const model of models) {
    const glb = await toGlb(model, folder);
    const png = join(folder, `${basename(model)}.png`);
    const f3d = ['f3d', glb, '--dry-run', '--resolution', `${SIZE},${SIZE}`, '--output', png];
    const own = vitrine('thumbnail', model, '--out', `${png}.png`, '--library', folder);
    times.push(
      await sideBySide(rounds, [
        async () => (await runCommand(f3d)).seconds,
        () => secondsOf(() => draw(model)),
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
