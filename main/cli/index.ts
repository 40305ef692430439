import { answer } from '../../shared/answer.ts';
import type { IndexReport } from '../../shared/reports.ts';
import { counted, formatCount } from '../../shared/wording.ts';
import type { ApiClient } from '../engine/client.ts';
import { eventsIn } from '../engine/event-stream.ts';
import { connect } from './connect.ts';
import { namedPath } from './named-path.ts';
import { stopRequested } from './stopping.ts';
import {
  clearProgress,
  EXIT,
  print,
  printJson,
  printNotice,
  printProblem,
  showProgress,
  type GlobalOptions,
} from './terminal.ts';

export async function index(
  folders: string[],
  options: GlobalOptions & { watch?: boolean; retry?: boolean },
): Promise<number> {
  const stopped = stopRequested();
  await using engine = connect(options);
  const following = new AbortController();
  if (process.stderr.isTTY) followProgress(engine.api, following.signal).catch(() => {});

  const json = { folders: folders.map((folder) => namedPath(folder)), retry: options.retry };
  const report = await Promise.race([answer(engine.api.scans.$post({ json })), stopped]).finally(
    () => {
      following.abort();
      clearProgress();
    },
  );
  if (!report) {
    printNotice('Stopped. Indexing carries on from here the next time.');
    if (options.json) printJson({ stopped: true });
    return options.watch ? EXIT.done : EXIT.someFailed;
  }

  if (options.watch) await engine.link.keepWatching();
  if (options.json) printJson(report);
  else printReport(report);
  if (options.watch) {
    printNotice('Watching for changes. Press Ctrl+C to stop.');
    await stopped;
  }
  return report.problems.length > 0 ? EXIT.someFailed : EXIT.done;
}

function printReport(report: IndexReport): void {
  for (const { path, error } of report.problems) printProblem(path, error);
  for (const path of report.paused) printNotice(`${path} is paused, and was passed over.`);
  if (report.questions > 0) {
    printNotice(
      `${counted(report.questions, 'labelled file')} may have moved: see "vitrine questions".`,
    );
  }
  const counts = ['added', 'changed', 'removed', 'unchanged', 'failed'] as const;
  print(counts.map((name) => `${formatCount(report[name])} ${name}`).join(', '));
}

async function followProgress(api: ApiClient, signal: AbortSignal): Promise<void> {
  for await (const event of eventsIn(await api.events.$get({}, { init: { signal } }))) {
    if (event.type !== 'progress' || signal.aborted) continue;
    const { done, total } = event;
    showProgress(
      total > 0 ? `Indexing ${formatCount(done)} of ${formatCount(total)}` : 'Looking for models',
    );
  }
}
