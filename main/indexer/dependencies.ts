import type { Stats } from 'node:fs';
import type { Cause } from '../../shared/causes.ts';
import { fold } from '../../shared/fold.ts';
import { once } from '../../shared/once.ts';
import type { ReferenceReport } from '../../shared/reports.ts';
import { fileNameOf } from '../../shared/textures.ts';
import type { ReferenceLookup } from '../assets/open-model.ts';
import { onDisk } from '../files/archive.ts';
import { isPlaceholder } from '../files/placeholder.ts';
import { statOf } from '../files/stats.ts';
import type { PolledFile, StoredReference } from '../library/references.ts';
import type { Knowledge } from '../textures/knowledge.ts';
import { keysOfReference, otherKeysOfReference } from '../textures/texture-names.ts';

/** How far a file's times may lag behind the clock. */
const CLOCK_TICK_MS = { usual: 20, inWholeSeconds: 2000 };
/** No file has this version, so the next poll has the model read again. */
const IN_DOUBT = 'in doubt';

/** Gathers the other files that a reading depends on, so that it is redone when they change. */
export class Dependencies {
  private readonly knowledge: Knowledge;
  private readonly lookups: ReferenceLookup[] = [];
  private readonly versions = new Map<string, string>();
  private readonly began = Date.now();

  constructor(knowledge: Knowledge) {
    this.knowledge = knowledge;
  }

  /** To be called before the file is read, so that a change meanwhile is not missed. */
  add(lookup: ReferenceLookup): void {
    this.lookups.push(lookup);
    const { path } = lookup.report;
    const used = path === undefined || this.knowledge.isNoted(path) ? [] : [path];
    for (const file of used.map(onDisk))
      once(this.versions, file, () => contentVersion(statOf(file)));
    for (const file of lookup.awaited.map(onDisk))
      once(this.versions, file, () => this.versionAsSearched(file));
  }

  /** To be called after drawing, which finds out which textures can't be decoded. */
  finish(): { references: StoredReference[]; polled: PolledFile[] } {
    return {
      references: [...this.lookups.map(stored), ...this.lookups.flatMap(aliasesOf)],
      polled: [...this.versions].map(([path, version]) => ({ path, version })),
    };
  }

  /** The search is over by now, and what has arrived since it began may have come too late for it. */
  private versionAsSearched(path: string): string {
    const stats = statOf(path);
    const changed = stats?.ctimeMs ?? 0;
    const tick = changed % 1000 === 0 ? CLOCK_TICK_MS.inWholeSeconds : CLOCK_TICK_MS.usual;
    const isFresh = changed > this.began - tick && changed < Date.now() + tick;
    return isFresh ? IN_DOUBT : contentVersion(stats);
  }
}

/** Unlike a file's id, it stays the same when its disk is plugged in again. */
export function contentVersion(stats: Stats | undefined): string {
  return stats ? [stats.size, stats.mtimeMs, isPlaceholder(stats)].join(' ') : '';
}

function stored({ report, scope }: ReferenceLookup): StoredReference {
  const name = fold(fileNameOf(report.reference));
  return { name, ...keysOfReference(report.reference), scope, cause: causeOf(report), report };
}

/** The other names under which a file for it may arrive. */
function aliasesOf({ report: { reference, path }, scope }: ReferenceLookup): StoredReference[] {
  const isSettled = scope === null || scope === path;
  if (isSettled) return [];
  return otherKeysOfReference(reference).map((keys) => ({ name: '', ...keys, scope, cause: null }));
}

function causeOf({ role, status, problem, unused }: ReferenceReport): Cause | null {
  if (unused) return null;
  if (role === 'companion' && (status === 'missing' || problem)) return 'missing-companion';
  if (status === 'missing') return 'missing-texture';
  if (problem) return 'unreadable-texture';
  return status === 'ambiguous' ? 'ambiguous-texture' : null;
}
