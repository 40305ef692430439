import { join } from 'node:path';
import type { ExportedFile, StandingExport } from '../../../shared/export-reports.ts';
import type { StandingRequest } from '../../../shared/export-requests.ts';
import { toFailure, VitrineError } from '../../../shared/problem.ts';
import { folderOnDisk } from '../../files/archive.ts';
import { realPath, statOf } from '../../files/stats.ts';
import { makeFolder } from '../../files/write-file.ts';
import { rootOfFolder, type RootRow } from '../../library/roots.ts';
import * as library from '../../library/standing-exports.ts';
import type { DueAsset, StandingOrder, StandingResult } from '../../library/standing-exports.ts';
import type { Store } from '../../library/store.ts';
import type { JobRunner } from '../../workers/job.ts';
import { runExport } from './batch.ts';
import { planExport } from './plan.ts';
import { assetSource } from './source.ts';
import { objectionTo, outputTest } from './standing-rules.ts';

const GATHER_MS = 1000;
const RETRY_MS = 60_000;
/** Results are saved, and the window told, after so many. */
const ASSETS_AT_ONCE = 2000;

/** Exports what is new or changed in some folders, as the indexer finishes reading it. */
export class StandingExports implements Disposable {
  private readonly store: Store;
  private readonly runner: JobRunner;
  private readonly onChange: () => void;
  /** Why an export's last run could not write, and when. */
  private readonly setbacks = new Map<number, { message: string; time: number }>();
  private current: { id: number; control: AbortController } | undefined;
  private rounds: Promise<void> = Promise.resolve();
  private timer: NodeJS.Timeout | undefined;
  private retryTimer: NodeJS.Timeout | undefined;
  private isClosed = false;

  constructor(store: Store, runner: JobRunner, onChange: () => void) {
    this.store = store;
    this.runner = runner;
    this.onChange = onChange;
    this.runSoon();
  }

  list(): StandingExport[] {
    return library.listOrders(this.store).map((order) => ({
      ...library.describeOrder(this.store, order),
      obstacle: this.obstacleTo(order) ?? this.setbacks.get(order.id)?.message,
    }));
  }

  add(request: StandingRequest): number {
    const isKnown = rootOfFolder(this.store, request.folder) !== undefined;
    const folder = isKnown ? request.folder : realPath(request.folder);
    const order = {
      ...request,
      folder,
      settings: { ...request.settings, existing: 'update' as const },
    };
    const objection = this.obstacleTo(order) ?? objectionTo(order, library.listOrders(this.store));
    if (objection) throw new VitrineError('invalid-request', objection);
    makeFolder(order.destination);
    const id = library.putOrder(this.store, order);
    this.changed();
    return id;
  }

  remove(id: number): void {
    library.deleteOrder(this.store, id);
    this.changed();
  }

  /** Looks at every model again, for outputs that have been deleted and failures that may pass. */
  recheck(id: number): void {
    library.forgetResults(this.store, id);
    this.setbacks.delete(id);
    this.changed();
  }

  runSoon(): void {
    if (!this.isClosed) this.timer ??= setTimeout(() => void this.run(), GATHER_MS);
  }

  /** Resolves when all that was due has been tried. */
  run(): Promise<void> {
    return (this.rounds = this.rounds.then(async () => {
      clearTimeout(this.timer);
      this.timer = undefined;
      try {
        for (const order of this.isClosed ? [] : library.listOrders(this.store)) {
          await this.catchUp(order);
        }
      } catch (error) {
        if (!this.isClosed) console.error(`A standing export failed. ${toFailure(error).message}`);
      }
    }));
  }

  [Symbol.dispose](): void {
    this.isClosed = true;
    this.current?.control.abort();
    clearTimeout(this.timer);
    clearTimeout(this.retryTimer);
  }

  private changed(): void {
    if (this.current && !this.exists(this.current.id)) this.current.control.abort();
    this.onChange();
    this.runSoon();
  }

  private exists(id: number): boolean {
    return !this.isClosed && library.listOrders(this.store).some((order) => order.id === id);
  }

  private obstacleTo({ folder }: StandingRequest): string | undefined {
    const root = rootOfFolder(this.store, folder);
    if (!root) return `${folder} is not in the library. Add it first.`;
    if (root.state !== 'online') return `The folder ${root.path} is offline.`;
    if (root.paused) return `The folder ${root.path} is paused.`;
    return statOf(folderOnDisk(folder)) ? undefined : `The folder ${folder} does not exist.`;
  }

  private async catchUp(order: StandingOrder): Promise<void> {
    const isHeldBack = (): boolean =>
      !this.exists(order.id) || Date.now() - (this.setbacks.get(order.id)?.time ?? 0) < RETRY_MS;
    const root = isHeldBack() ? undefined : rootOfFolder(this.store, order.folder);
    if (!root || this.obstacleTo(order)) return;
    this.setbacks.delete(order.id);
    const due = library.dueAssets(this.store, order, root);
    for (let start = 0; start < due.length && !isHeldBack(); start += ASSETS_AT_ONCE) {
      const results = await this.export(order, root, due.slice(start, start + ASSETS_AT_ONCE));
      if (this.isClosed) return;
      library.saveResults(this.store, order.id, results);
      this.onChange();
    }
  }

  private async export(
    order: StandingOrder,
    root: RootRow,
    due: DueAsset[],
  ): Promise<StandingResult[]> {
    const isOutput = outputTest(library.listOrders(this.store));
    const { passed = [], wanted = [] } = Object.groupBy(due, ({ path }) =>
      isOutput(join(root.path, path)) ? 'passed' : 'wanted',
    );
    const results = passed.map((asset): StandingResult => ({ ...asset, outcome: 'passed' }));
    if (wanted.length === 0) return results;

    this.current = { id: order.id, control: new AbortController() };
    const { signal } = this.current.control;
    const sources = wanted.map(({ path }) =>
      assetSource(join(root.path, path), [root], order.folder),
    );
    const plan = await planExport(sources, order.destination, order.settings);
    const control = { runner: this.runner, library: this.store.folder, signal };
    const reports = await runExport(plan, control, { keepsStrangers: true });
    for (const [index, report] of reports.entries()) {
      // The file is about to leave the library, or its disk is, and then it must stay due.
      if (report?.error?.code === 'not-found') continue;
      if (report?.error?.code === 'unwritable') this.holdBack(order.id, report.error.message);
      else if (report) results.push({ ...wanted[index], ...outcomeOf(report) });
    }
    return results;
  }

  /** A destination that is full or unplugged may be usable again later. */
  private holdBack(id: number, message: string): void {
    this.setbacks.set(id, { message, time: Date.now() });
    clearTimeout(this.retryTimer);
    if (!this.isClosed) this.retryTimer = setTimeout(() => this.runSoon(), RETRY_MS);
  }
}

function outcomeOf(report: ExportedFile): Pick<StandingResult, 'outcome' | 'problem'> {
  const reason = report.error ?? report.warnings.at(0);
  const isThere = report.status === 'done' || reason?.code === 'up-to-date';
  return isThere ? { outcome: 'exported' } : { outcome: 'failed', problem: reason?.message };
}
