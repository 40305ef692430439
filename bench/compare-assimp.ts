// Compares Vitrine with assimp on Debian's assimp-testmodels. Fails on a difference that has no
// stated reason, and on a reason that no longer holds.
import { globSync } from 'node:fs';
import { extname, join } from 'node:path';
import { parseArgs } from 'node:util';
import { openModel, type OpenedModel } from '../main/assets/open-model.ts';
import { readerByName } from '../main/formats/registry.ts';
import { countTriangles, measureBounds } from '../main/geometry/measure.ts';
import type { Bounds } from '../shared/model.ts';
import { toFailure } from '../shared/problem.ts';
import { DIFFERENCES } from './assimp-differences.ts';
import { measureWithAssimp, type Measured } from './assimp.ts';
import { ContactSheet } from './contact-sheet.ts';

const FORMATS = ['gltf', 'obj', 'stl', 'ply', '3ds', 'fbx', 'dae', '3mf'];
const MODELS = '/usr/share/assimp/models';
/** Of the model's longest side. */
const TOLERANCE = 1e-3;

const { values: options, positionals } = parseArgs({
  options: { sheet: { type: 'string' } },
  allowPositionals: true,
});
const formats = positionals.length > 0 ? positionals : FORMATS;
const formatOf = (file: string): string => readerByName(file)?.format ?? extname(file);
const files = globSync('**/*.*', { cwd: MODELS })
  .filter((file) => formats.includes(formatOf(file)) && !/^invalid\/|\/malformed_/.test(file))
  .sort();
if (files.length === 0) throw new Error("Install Debian's assimp-testmodels.");

const reasons = new Map(
  DIFFERENCES.flatMap(({ reason, files }) => files.map((it) => [it, reason])),
);
const totals = Object.fromEntries(
  formats.map((format) => [format, { files: 0, assimp: 0, vitrine: 0, same: 0, explained: 0 }]),
);
const sheet = new ContactSheet();

for (const file of files) {
  const total = totals[formatOf(file)];
  const theirs = measureWithAssimp(join(MODELS, file));
  const ours = await openModel(join(MODELS, file)).catch((error) => toFailure(error).message);
  total.files++;
  if (typeof ours !== 'string') total.vitrine++;
  if (typeof ours !== 'string' && options.sheet) await sheet.add(file, ours);
  if (!theirs) continue;

  total.assimp++;
  const difference = typeof ours === 'string' ? `refused: ${ours}` : compare(ours, theirs);
  const reason = reasons.get(file);
  if (difference) console.log(`${file}: ${difference}\n  ${reason ?? 'NO REASON IS STATED.'}`);
  else if (reason) console.log(`${file}: the same, so ITS STATED REASON IS STALE.`);
  if (Boolean(difference) !== Boolean(reason)) process.exitCode = 1;
  else total[difference ? 'explained' : 'same']++;
}
console.table(totals);
if (options.sheet) sheet.write(options.sheet);

/** assimp turns some formats upright and scales some to metres, so either is the same. */
function compare({ model }: OpenedModel, theirs: Measured): string | undefined {
  const triangles = countTriangles(model);
  if (triangles !== theirs.triangles)
    return `${triangles} triangles, and assimp has ${theirs.triangles}`;
  const [ours, wanted] = [measureBounds(model), theirs.bounds].map(extentsOf);
  const isSameAt = (scale: number): boolean =>
    ours.every((side, at) => Math.abs(side * scale - wanted[at]) <= TOLERANCE * wanted[2]);
  if (isSameAt(1) || isSameAt(model.conventions.metresPerUnit ?? 1)) return undefined;
  const [a, b] = [ours, wanted].map((sides) =>
    sides.map((it) => Number(it.toPrecision(4))).join(' x '),
  );
  return `measures ${a}, and in assimp ${b}`;
}

function extentsOf(bounds: Bounds | null): number[] {
  return bounds?.max.map((max, axis) => max - bounds.min[axis]).sort((a, b) => a - b) ?? [0, 0, 0];
}
