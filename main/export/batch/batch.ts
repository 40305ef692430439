import type { ExportedFile } from '../../../shared/export-reports.ts';
import type { Warning } from '../../../shared/problem.ts';
import { relativePath } from '../../files/paths.ts';
import { isTaken } from '../../files/stats.ts';
import { draftArchive } from './archive.ts';
import { inTurns, type BatchControl } from './control.ts';
import { draftOf } from './draft.ts';
import { Inputs } from './inputs.ts';
import type { Draft } from './jobs.ts';
import { Ledger } from './ledger.ts';
import { updateManifest } from './manifest.ts';
import { makesFolders, type Plan, type PlanItem } from './plan.ts';
import { currentWarning, doubtWarning, keptWarning, Publisher, skipped } from './publisher.ts';
import type { Outcome, Policy } from './publisher.ts';
import { marksOf } from './source-marks.ts';
import { notDone } from './source.ts';
import { Staging } from './staging.ts';
import { standingGuard } from './standing-guard.ts';

export interface BatchScope {
  /** The part of the plan to carry out. The files of the rest are still kept from harm. */
  items?: PlanItem[];
  /** Nobody is watching, so it is more careful about what it replaces, and warns only of flaws. */
  isStanding?: boolean;
}

/**
 * One bad file never stops the rest. The reports are in the order of the items, with nothing for
 * those that a cancel cut off.
 */
export async function runExport(
  plan: Plan,
  control: BatchControl,
  { items = plan.items, isStanding = false }: BatchScope = {},
): Promise<(ExportedFile | undefined)[]> {
  using staging = new Staging(plan.folder);
  const ledger = await ledgerFor(plan);
  ledger?.compact();
  const batch = new Batch(plan, control, staging, isStanding, ledger);
  const reports = Array.from(items, (): ExportedFile | undefined => undefined);
  let finished = 0;
  await inTurns(items, control, async (item, index) => {
    try {
      const { status, outputs, warnings } = await batch.export(item, index);
      reports[index] = { source: item.source.path, status, outputs, warnings };
    } catch (error) {
      if (control.signal?.aborted) return;
      reports[index] = notDone(item.source, error);
    }
    control.onProgress?.(++finished, items.length);
  });

  // What was done so far hangs on this last step, and shares its fate.
  const ending = await batch.finish().catch((error: unknown) => ({ error }));
  if (!ending) return reports;
  return reports.map((report, index) => {
    if (report?.status !== 'done') return report;
    if ('error' in ending) {
      return control.signal?.aborted ? undefined : notDone(items[index].source, ending.error);
    }
    return { ...report, status: 'skipped', outputs: [], warnings: ending.warnings };
  });
}

/** An update starts one. What is replaced beside it is noted too, or it would pass for the person's. */
async function ledgerFor({ settings, archive, folder }: Plan): Promise<Ledger | undefined> {
  if (archive || !['update', 'replace'].includes(settings.existing)) return undefined;
  const ledger = await Ledger.read(folder);
  return settings.existing === 'replace' && ledger.isEmpty ? undefined : ledger;
}

class Batch {
  private readonly plan: Plan;
  private readonly control: BatchControl;
  private readonly staging: Staging;
  private readonly isStanding: boolean;
  private readonly publisher: Publisher;
  private readonly policy: Policy;
  private readonly ledger: Ledger | undefined;
  /** What is to go into the archive, by item, and the sums of what is collected in a folder. */
  private readonly entries: Draft[][] = [];
  private readonly sums = new Map<string, string>();

  constructor(
    plan: Plan,
    control: BatchControl,
    staging: Staging,
    isStanding: boolean,
    ledger?: Ledger,
  ) {
    const { existing } = plan.settings;
    const sources = plan.items.filter((it) => !it.isEarlierOutput).map(({ source }) => source);
    this.plan = plan;
    this.control = control;
    this.staging = staging;
    this.isStanding = isStanding;
    this.publisher = new Publisher(staging, new Inputs(sources, control));
    this.policy = existing === 'keep-both' ? 'skip' : existing;
    this.ledger = ledger;
  }

  async export(item: PlanItem, index: number): Promise<Outcome> {
    const { source, output, wanted } = item;
    if (item.isEarlierOutput) return skipped(currentWarning(output), true);
    const { plan, ledger } = this;
    const { settings, archive } = plan;
    // A model's folder may be there with only some of its files, so that has to be looked into.
    const whole = archive ?? (makesFolders(settings.format) ? undefined : output);
    const isKept = whole !== undefined && this.policy === 'skip' && isTaken(whole);
    // A new namesake shifts the numbers, and only the bytes can tell whose file this is.
    const isInDoubt = isKept && !archive && item.hasNamesake;
    if (isKept && !isInDoubt) return skipped(keptWarning(whole), false);

    const isCollecting = settings.format === 'collect';
    const isUpdate = this.policy === 'update' && !archive;
    const knownStamp = isUpdate && !isCollecting ? ledger?.stampOf(source.path, output) : undefined;
    const marks = ledger && marksOf(source.path);
    const {
      drafts,
      warnings,
      flaws = [],
      finds,
      stamp,
    } = await draftOf(
      { path: source.path, output, settings, knownStamp },
      this.staging,
      this.control,
    );
    if (!drafts) return this.current(output, ledger?.entryOf(output)?.flaws);
    const paths = drafts.map(({ path }) => path);
    const remarks = this.isStanding ? flaws : warnings;
    if (archive) this.entries[index] = drafts;
    if (archive || drafts.length === 0) {
      return { status: 'done', outputs: paths, warnings: remarks, isCurrent: true };
    }

    const found = { sure: finds?.sure, guessed: finds?.guessed.map((it) => it.reference) };
    const made = { source: source.path, wanted, output, stamp, marks, flaws, ...found };
    const guard = this.isStanding && ledger ? standingGuard(ledger, made, finds) : undefined;
    const outcome = await this.publisher.publish(drafts, this.policy, guard);
    if (!outcome.isCurrent) return isInDoubt ? skipped(doubtWarning(output), false) : outcome;
    ledger?.record(made, drafts);
    for (const { path, sha256 } of isCollecting ? drafts : []) {
      this.sums.set(relativePath(plan.folder, path), sha256);
    }
    if (outcome.status === 'done')
      return { ...outcome, warnings: remarks.concat(outcome.warnings) };
    return isUpdate ? this.current(output, flaws) : outcome;
  }

  /** A standing export goes on showing what an output lacks. */
  private current(output: string, flaws: Warning[] = []): Outcome {
    const outcome = skipped(currentWarning(output), true);
    return this.isStanding ? { ...outcome, warnings: outcome.warnings.concat(flaws) } : outcome;
  }

  /** Writes the manifest or the archive. Gives the outcome of an archive that was not written. */
  async finish(): Promise<Outcome | undefined> {
    const { archive, folder } = this.plan;
    const { signal } = this.control;
    if (this.sums.size > 0) updateManifest(folder, this.sums);
    if (!archive || this.entries.length === 0) return undefined;
    const draft = await draftArchive(archive, this.staging.newPath(), this.entries.flat(), signal);
    signal?.throwIfAborted();
    const outcome = await this.publisher.publish([draft], this.policy);
    return outcome.status === 'done' ? undefined : outcome;
  }
}
