import { linkSync, mkdirSync, mkdtempDisposableSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encodeJpeg, encodePng } from '../main/images/codecs.ts';
import { nativeEncoder } from '../main/images/native.ts';
import type { Pixels } from '../shared/model.ts';
import type { IndexReport } from '../shared/reports.ts';
import { formatCount } from '../shared/wording.ts';
import type { Benchmark, Figure } from './benchmark.ts';
import { runCommand, vitrine } from './command.ts';

const MODEL_COUNT = 12;
const MAPS = ['map_Kd', 'map_Pr', 'map_Pm'];
const SQUARE =
  'v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4';
const ENCODERS: Record<string, (pixels: Pixels) => Buffer> = {
  JPEG: (pixels) => encodeJpeg(pixels, 90),
  PNG: encodePng,
  BMP: (pixels) => nativeEncoder(pixels).bmpSync(),
  TIFF: (pixels) => nativeEncoder(pixels).tiffSync(),
  WebP: (pixels) => nativeEncoder(pixels).webpSync(90),
};

/** Models as they are sold today, each with its own colour, roughness and metalness maps. */
export const textures: Benchmark = async ({ folder }) => {
  const figures: Figure[] = [];
  for (const side of [4096, 8192]) {
    const pixels = grainy(side);
    for (const [format, encode] of Object.entries(ENCODERS)) {
      using scratch = mkdtempDisposableSync(join(folder, 'textures-'));
      const tree = writeModels(scratch.path, encode(pixels));
      const command = vitrine('index', tree, '--json', '--library', join(scratch.path, 'library'));
      const { stdout, seconds, peakBytes } = await runCommand(command, { measuresMemory: true });
      const { added } = JSON.parse(stdout) as IndexReport;
      if (added !== MODEL_COUNT) throw new Error(`${added} of ${MODEL_COUNT} files were indexed.`);
      const maps = `${format} maps of ${formatCount(side)} pixels`;
      figures.push(
        { work: `Peak memory, indexing ${maps}`, value: peakBytes / 1e6, unit: ' MB', atMost: 600 },
        { work: `Time for a model with ${maps}`, value: seconds / MODEL_COUNT, unit: ' s' },
      );
    }
  }
  return figures;
};

/** Links save the disk, and a worker knows a picture by its path, so that no cache answers. */
function writeModels(folder: string, picture: Buffer): string {
  const [source, tree] = [join(folder, 'picture'), join(folder, 'models')];
  writeFileSync(source, picture);
  mkdirSync(tree);
  for (let model = 0; model < MODEL_COUNT; model++) {
    const nameOf = (map: string): string => `${model}-${map}.png`;
    for (const map of MAPS) linkSync(source, join(tree, nameOf(map)));
    const statements = MAPS.map((map) => `${map} ${nameOf(map)}`).join('\n');
    writeFileSync(join(tree, `${model}.mtl`), `newmtl a\n${statements}\n`);
    writeFileSync(join(tree, `${model}.obj`), `mtllib ${model}.mtl\nusemtl a\n${SQUARE}\n`);
  }
  return tree;
}

/** Slopes under a little noise, which packs about as a photograph does. */
function grainy(side: number): Pixels {
  const data = new Uint8Array(side * side * 4).fill(255);
  for (let pixel = 0, seed = 1; pixel < side * side; pixel++) {
    seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
    const [x, y, grain] = [(pixel % side) / side, pixel / side / side, seed >>> 29];
    data[pixel * 4] = x * 240 + grain;
    data[pixel * 4 + 1] = y * 240 + grain;
    data[pixel * 4 + 2] = (x + y) * 120 + grain;
  }
  return { width: side, height: side, data };
}
