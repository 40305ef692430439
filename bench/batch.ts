// Whole commands on many real files, against two processes of libassimp.
import { mkdirSync, mkdtempDisposableSync } from 'node:fs';
import { join } from 'node:path';
import type { ExportedFile } from '../shared/export-reports.ts';
import { counted } from '../shared/wording.ts';
import { assimpBatch } from './assimp-batch.ts';
import { secondsOf, sideBySide, timeRatio, type Benchmark } from './benchmark.ts';
import { runCommand, vitrine } from './command.ts';
import { multiply, sharedModels } from './corpus.ts';

const FILES = 2000;

export const batch: Benchmark = async ({ folder, scaled, rounds }) => {
  const root = join(folder, 'models');
  const files = multiply(await sharedModels(), scaled(FILES), root);
  const [exporting, peer, indexing] = await sideBySide(
    rounds,
    [exportAll, convertWithAssimp, indexAll].map((side) => async () => {
      using scratch = mkdtempDisposableSync(join(folder, 'run-'));
      return await side({ root, files, scratch: scratch.path });
    }),
  );
  const against = `${counted(files.length, 'file')}, against libassimp`;
  return [
    { work: `Export ${against}`, atMost: 0.67, ...timeRatio(exporting, peer) },
    { work: `Index ${against}`, atMost: 2, ...timeRatio(indexing, peer) },
  ];
};

interface Run {
  root: string;
  files: string[];
  scratch: string;
}

async function exportAll({ root, files, scratch }: Run): Promise<number> {
  const flags = ['--to', 'glb', '--no-animation', '--out', join(scratch, 'out'), '--json'];
  const command = vitrine('export', root, ...flags, '--library', join(scratch, 'library'));
  const { seconds, stdout } = await runCommand(command);
  const reports = (JSON.parse(stdout) as { files: ExportedFile[] }).files;
  expectAll(files, reports.filter(({ status }) => status === 'done').length);
  return seconds;
}

async function indexAll({ root, files, scratch }: Run): Promise<number> {
  const command = vitrine('index', root, '--library', scratch, '--json');
  const { seconds, stdout } = await runCommand(command);
  expectAll(files, (JSON.parse(stdout) as { added: number }).added);
  return seconds;
}

function convertWithAssimp({ files, scratch }: Run): Promise<number> {
  // Alternate files would give one process all the copies of the slowest.
  const middle = Math.ceil(files.length / 2);
  const convert = (half: string[], index: number): Promise<number> => {
    const out = join(scratch, String(index));
    mkdirSync(out);
    return assimpBatch(['glb', out], half);
  };
  return secondsOf(() => Promise.all([files.slice(0, middle), files.slice(middle)].map(convert)));
}

function expectAll(files: string[], done: number): void {
  if (done !== files.length) throw new Error(`Vitrine did ${done} of ${files.length} files.`);
}
