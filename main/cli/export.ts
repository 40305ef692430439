import { dirname, extname, resolve } from 'node:path';
import { countByStatus, type ExportedFile } from '../../shared/export-reports.ts';
import { formatCount } from '../../shared/wording.ts';
import { runExport } from '../export/batch/batch.ts';
import { describeItem, planExport, type Plan } from '../export/batch/plan.ts';
import { isWithin } from '../files/paths.ts';
import { makeFolder, writeWholeFile } from '../files/write-file.ts';
import { exitStatus, printFileProblems, runBatch } from './batches.ts';
import { chosenSettings, withDefaults, type ExportFlags } from './export-settings.ts';
import { namedPath } from './named-path.ts';
import { findSources, libraryModels, matchingSources } from './sources.ts';
import { EXIT, print, printJson, printNotice, printTable, UsageError } from './terminal.ts';

interface Options extends ExportFlags {
  query?: string;
  out: string;
  dryRun?: boolean;
  report?: string;
}

export async function exportModels(paths: string[], options: Options): Promise<number> {
  if (paths.length === 0 && options.query === undefined) {
    throw new UsageError('Name some files or folders to export, or give --query.');
  }
  if (options.report !== undefined && !/\.(json|csv)$/i.test(options.report)) {
    throw new UsageError('The name of a report must end in .json or .csv.');
  }
  const plan = await planOf(paths, options);
  if (plan.items.length === 0 && !options.json) printNotice('No model was found to export.');
  if (options.dryRun) return printPlan(plan, options);

  // A report that has no place is better found out now than after an hour.
  if (options.report !== undefined) makeFolder(dirname(resolve(options.report)));
  const reports = await runBatch(plan.items.length, 'Exported', options, (control) =>
    runExport(plan, control),
  );
  const files = reports.filter((report) => report !== undefined);
  if (options.report !== undefined) await saveReport(files, resolve(options.report));
  if (options.json) {
    printJson({ files });
  } else {
    printTable(files.map(({ status, source, outputs }) => [status, outputs[0] ?? source]));
    printFileProblems(files);
    const counts = Object.entries(countByStatus(files));
    print(counts.map(([status, count]) => `${formatCount(count)} ${status}`).join(', '));
  }
  return exitStatus(reports);
}

async function planOf(paths: string[], options: Options): Promise<Plan> {
  const chosen = await chosenSettings(options);
  const destination = namedPath(options.out);
  const isCollecting = chosen.format === 'collect' || chosen.format === 'zip';
  // Else each run on a folder that holds the destination would export the last one's outputs.
  const named = await findSources(paths, (folder, path) => {
    const isBelow = folder !== destination && isWithin(folder, destination);
    const isInside = isWithin(destination, path) || isWithin(`${destination}!`, path);
    return isBelow && isInside && (isCollecting || extname(path) === `.${chosen.format}`);
  });
  const namedPaths = new Set(named.map(({ path }) => path));
  const matching = options.query === undefined ? [] : await matchingSources(options.query, options);
  const found = matching
    .filter(({ path }) => !namedPaths.has(path))
    .map((source) => (chosen.layout === 'tree' ? source : { ...source, subfolder: undefined }));
  const settings = withDefaults(chosen);
  const known = settings.existing === 'update' ? await libraryModels(options) : undefined;
  return planExport([...named, ...found], destination, settings, { known });
}

function printPlan(plan: Plan, { json }: Options): number {
  const files = plan.items.map((item) => describeItem(plan, item));
  if (json) printJson({ files });
  else printTable(files.map((it) => [it.source, '->', it.output, it.exists ? 'exists' : '']));
  return EXIT.done;
}

async function saveReport(files: ExportedFile[], path: string): Promise<void> {
  const { reportText } = await import('../export/batch/report.ts');
  writeWholeFile(path, Buffer.from(reportText(files, /\.csv$/i.test(path) ? 'csv' : 'json')), true);
}
