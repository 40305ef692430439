import type { Inspection } from '../../shared/reports.ts';
import { counted, formatCount } from '../../shared/wording.ts';
import { inspectModel } from '../assets/summary.ts';
import { openAsset } from '../library/open-asset.ts';
import { consultedLibrary } from './consulted-library.ts';
import { onOneFile } from './one-file.ts';
import { referenceRows } from './reference-rows.ts';
import { print, printJson, printTable, type GlobalOptions } from './terminal.ts';

const DEEPEST_INDENT = 20;

export function inspect(
  file: string,
  options: GlobalOptions & { fields?: boolean },
): Promise<number> {
  return onOneFile(file, options, async (path) => {
    const opened = await openAsset({ path, library: await consultedLibrary(options) });
    const inspection = inspectModel(opened, options.fields ?? false);
    if (options.json) return printJson(inspection);
    printSummary(inspection);
    if (options.fields) printFields(inspection);
    else printChunkCounts(inspection);
    section(
      'Warnings',
      inspection.warnings.map(({ message }) => [message]),
    );
  });
}

function section(title: string, rows: string[][]): void {
  if (rows.length === 0) return;
  print();
  print(title);
  printTable(rows, '  ');
}

function printSummary(inspection: Inspection): void {
  const { path, description, triangles, points, bounds, nodes } = inspection;
  const size = bounds?.max.map((max, axis) => Number((max - bounds.min[axis]).toPrecision(4)));
  print(path);
  print(
    [
      description,
      counted(triangles, 'triangle'),
      points && counted(points, 'point'),
      size?.join(' x '),
    ]
      .filter(Boolean)
      .join('; '),
  );

  const depths: number[] = [];
  for (const { parent } of nodes) depths.push(parent === null ? 0 : depths[parent] + 1);
  section(
    'Objects',
    nodes.map(({ name, kind, hidden }, index) => [
      '  '.repeat(Math.min(DEEPEST_INDENT, depths[index])) + name,
      hidden ? `${kind}, hidden` : kind,
    ]),
  );
  section(
    'Materials',
    inspection.materials.map(({ name, color }) => [name, hexColor(color)]),
  );
  section('References', inspection.textures.flatMap(referenceRows));
  section(
    'Images',
    inspection.images.map((it) => [it.source, `${it.width} x ${it.height}`, it.name]),
  );
  section(
    'Animations',
    inspection.animations.map((it) => [
      it.name,
      counted(it.channels, 'channel'),
      `${it.seconds?.toFixed(2)} s`,
    ]),
  );
  section(
    'Notes',
    inspection.notes.map(({ title, text }) => [title, text.replace(/\s+/g, ' ')]),
  );
}

function printChunkCounts({ chunks }: Inspection): void {
  const groups = [...Map.groupBy(chunks, ({ type }) => type)];
  section(
    'Chunks',
    groups.map(([type, group]) => [type, formatCount(group.length), group[0].title ?? 'unknown']),
  );
}

function printFields({ chunks }: Inspection): void {
  for (const { type, version = '', offset, size, title = 'unknown', fields = {} } of chunks) {
    print();
    print(`${type} ${version} (${title}): ${counted(size, 'byte')} at ${formatCount(offset)}`);
    for (const [name, value] of Object.entries(fields))
      print(`  ${name}: ${JSON.stringify(value)}`);
  }
}

function hexColor(color: number[]): string {
  return `#${Buffer.from(color.map((part) => Math.round(part * 255))).toString('hex')}`;
}
