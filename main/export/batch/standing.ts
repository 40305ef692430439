import { join } from 'node:path';
import type { StandingRoute } from '../../../shared/api.ts';
import type { StandingStatus } from '../../../shared/export-reports.ts';
import type { StandingRequest } from '../../../shared/export-requests.ts';
import { toFailure, VitrineError } from '../../../shared/problem.ts';
import { folderOnDisk } from '../../files/archive.ts';
import { isWithin } from '../../files/paths.ts';
import { realPath, statOf } from '../../files/stats.ts';
import { makeFolder } from '../../files/write-file.ts';
import { rootOfFolder, type RootRow } from '../../library/roots.ts';
import * as library from '../../library/standing-exports.ts';
import type { DueAsset, StandingOrder, StandingResult } from '../../library/standing-exports.ts';
import type { Store } from '../../library/store.ts';
import type { JobRunner } from '../../workers/job.ts';
import { runExport } from './batch.ts';
import { knownModelsOf } from './known-models.ts';
import { Ledger, LEDGER_FILE } from './ledger.ts';
import { planExport } from './plan.ts';
import { assetSource } from './source.ts';
import { verdictOn, verdictOnPassed } from './standing-results.ts';
import { destinationFinder, looksUnmounted, objectionTo } from './standing-rules.ts';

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

  list(): StandingStatus[] {
    return library.listOrders(this.store).map((order) => {
      const status = {
        ...library.describeOrder(this.store, order),
        obstacle: this.obstacleTo(order) ?? this.setbacks.get(order.id)?.message,
      };
      if (!this.hasLostOutputs(order)) return status;
      const { exported, waiting, obstacle } = status;
      const loss = `${order.destination} is gone, or has lost the record of its outputs. Connect its disk, or check again to export everything anew.`;
      const none = { exported: 0, warned: 0, warnings: [] };
      return { ...status, ...none, waiting: waiting + exported, obstacle: obstacle ?? loss };
    });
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

  /** For moves that the person has named: outputs keep their names, even if the old files stay. */
  followMoves(orders: StandingRoute[], moved: (path: string) => string): void {
    this.rounds = this.rounds.then(async () => {
      for (const { folder, destination } of orders) {
        const ledger = await Ledger.read(destination);
        ledger.moveSources(
          (source) => [source, moved(source)].find((it) => isWithin(folder, it)) ?? source,
        );
      }
    });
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

  private hasLostOutputs(order: StandingOrder): boolean {
    // Models that hold no images leave no ledger.
    const trace = order.settings.format === 'images' ? '' : LEDGER_FILE;
    if (statOf(join(order.destination, trace))) return false;
    return library.hasExported(this.store, order.id);
  }

  /** Else a destination that one change brings back would pass for complete. */
  private startAnew({ id, destination }: StandingOrder): void {
    try {
      makeFolder(destination);
    } catch (error) {
      this.holdBack(id, toFailure(error).message);
      this.onChange();
      return;
    }
    library.forgetResults(this.store, id);
  }

  private async catchUp(order: StandingOrder): Promise<void> {
    const isHeldBack = (): boolean =>
      !this.exists(order.id) || Date.now() - (this.setbacks.get(order.id)?.time ?? 0) < RETRY_MS;
    const root = isHeldBack() ? undefined : rootOfFolder(this.store, order.folder);
    if (!root || this.obstacleTo(order)) return;
    this.setbacks.delete(order.id);
    let due = library.dueAssets(this.store, order, root);
    if (due.length > 0 && this.hasLostOutputs(order)) {
      if ((await looksUnmounted(order.destination)) || isHeldBack()) return;
      this.startAnew(order);
      due = library.dueAssets(this.store, order, root);
    }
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
    const orders = library.listOrders(this.store);
    const destinationOf = destinationFinder(orders.map(({ destination }) => destination));
    const ledgers = new Map<string, Promise<Ledger>>();
    const results: StandingResult[] = [];
    const wanted: DueAsset[] = [];
    for (const asset of due) {
      const path = join(root.path, asset.path);
      const destination = destinationOf(path);
      if (destination === undefined) wanted.push(asset);
      else results.push({ ...asset, ...(await verdictOnPassed(path, destination, ledgers)) });
    }
    if (wanted.length === 0 || !this.exists(order.id)) return results;

    this.current = { id: order.id, control: new AbortController() };
    const { signal } = this.current.control;
    const sources = wanted.map(({ path }) =>
      assetSource(join(root.path, path), [root], order.folder),
    );
    const known = knownModelsOf(this.store);
    const plan = await planExport(sources, order.destination, order.settings, { known });
    const control = { runner: this.runner, library: this.store.folder, signal };
    const reports = await runExport(plan, control, { isStanding: true });
    for (const [index, report] of reports.entries()) {
      // The file is about to leave the library, or its disk is, and then it must stay due.
      if (report?.error?.code === 'not-found') continue;
      if (report?.error?.code === 'unwritable') this.holdBack(order.id, report.error.message);
      else if (report) results.push({ ...wanted[index], ...verdictOn(report) });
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
