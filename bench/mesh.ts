// How time and memory grow with one mesh, in the format that large scans come in.
import { mkdtempDisposableSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatCount } from '../shared/wording.ts';
import { inTurns, median, rounded, timeRatio, type Benchmark, type Figure } from './benchmark.ts';
import { runCommand, vitrine, type Finished } from './command.ts';

const SMALL = 500_000;
const LARGE = 5_000_000;
/** What a command takes for so few is its start-up, which would flatter the ratios. */
const LEAST = 2;

const COMMANDS: Record<string, (file: string, out: string) => string[]> = {
  Read: (file) => ['inspect', file],
  Draw: (file, out) => ['thumbnail', file, '--out', join(out, 'mesh.png')],
  Export: (file, out) => ['export', file, '--to', 'glb', '--out', out],
};

export const mesh: Benchmark = async ({ folder, scaled, rounds }) => {
  const counts = [scaled(LARGE), scaled(SMALL), LEAST];
  const files = counts.map((count) => join(folder, `${count}.ply`));
  files.forEach((file, index) => writeFileSync(file, hills(counts[index])));
  const sizes = counts.slice(0, 2).map(formatCount).join(' triangles, against ');

  const figures: Figure[] = [];
  for (const [verb, argsOf] of Object.entries(COMMANDS)) {
    const run = async (file: string): Promise<Finished> => {
      using out = mkdtempDisposableSync(join(folder, 'run-'));
      const command = vitrine(...argsOf(file, out.path), '--library', out.path);
      return await runCommand(command, { measuresMemory: true });
    };
    const sides = files.map((file) => () => run(file));
    const samples = await inTurns(rounds, sides);
    const beyondStartUp = (measure: (run: Finished) => number): number[] => {
      const [more, less, least] = samples.map((runs) => median(runs.map(measure)));
      if (Math.min(more, less) <= least) throw new Error('At this scale, start-up hides the work.');
      return [more - least, less - least];
    };
    const [slow, quick] = beyondStartUp((it) => it.seconds);
    const [large, small] = beyondStartUp((it) => it.peakBytes / 1e6);
    const detail = `${rounded(large)} MB against ${rounded(small)} MB`;
    figures.push(
      { work: `${verb} ${sizes}: time`, atMost: 12, ...timeRatio(slow, quick) },
      { work: `${verb} ${sizes}: memory`, atMost: 12, value: large / small, unit: 'x', detail },
    );
  }
  return figures;
};

/** A binary PLY of a square of rolling ground, without normals. */
function hills(triangles: number): Buffer {
  const cells = Math.round(Math.sqrt(triangles / 2));
  const side = cells + 1;
  const header = [
    'ply',
    'format binary_little_endian 1.0',
    `element vertex ${side ** 2}`,
    ...['x', 'y', 'z'].map((axis) => `property float ${axis}`),
    `element face ${2 * cells ** 2}`,
    'property list uchar int vertex_indices',
    'end_header\n',
  ].join('\n');
  const bytes = Buffer.alloc(header.length + side ** 2 * 12 + cells ** 2 * 26);
  let at = bytes.write(header);
  for (let vertex = 0; vertex < side ** 2; vertex++) {
    const [x, z] = [(vertex % side) / cells, Math.floor(vertex / side) / cells];
    const y = (Math.sin(x * 20) * Math.cos(z * 17)) / 20;
    for (const value of [x, y, z]) at = bytes.writeFloatLE(value, at);
  }
  const addTriangle = (...vertices: number[]): void => {
    at = bytes.writeUInt8(3, at);
    for (const vertex of vertices) at = bytes.writeInt32LE(vertex, at);
  };
  for (let cell = 0; cell < cells ** 2; cell++) {
    const first = cell + Math.floor(cell / cells);
    addTriangle(first, first + side, first + 1);
    addTriangle(first + 1, first + side, first + side + 1);
  }
  return bytes;
}
