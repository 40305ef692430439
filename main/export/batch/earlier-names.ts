// A source keeps the output that it has, whichever others have come since and wherever it has gone.
import { basename, dirname } from 'node:path';
import { once } from '../../../shared/once.ts';
import { onDisk } from '../../files/archive.ts';
import { statOf } from '../../files/stats.ts';
import type { Ledger, LedgerEntry } from './ledger.ts';
import { BY_LINK, byMark, matchMoved, type Wish } from './moved-sources.ts';
import { pathKey, type OutputNames } from './output-names.ts';
import { marksOf } from './source-marks.ts';
import { eachInStretches } from './stretches.ts';

interface KnownModel {
  path: string;
  isOffline: boolean;
}

/** All of a library's models, as of its last scan. */
export type KnownModels = () => KnownModel[];

export class EarlierNames {
  /** By the source, and the name that it wanted. */
  private readonly outputs = new Map<string, string>();
  /** The entries whose source is not where it was, by the key of their output. */
  private readonly strays = new Map<string, LedgerEntry>();
  private readonly known: KnownModels;
  /** By file name, the identities of the library's models, or the paths of those away. */
  private readonly traces = new Map<string, Set<string>>();
  private knownByName: Map<string, KnownModel[]> | undefined;

  constructor(known: KnownModels = () => []) {
    this.known = known;
  }

  /** Reserves the names of the sources that are found, at their old paths or among the wishes. */
  async recall(
    ledger: Ledger,
    wishes: Iterable<Wish>,
    names: OutputNames,
    signal?: AbortSignal,
  ): Promise<void> {
    const keep = ({ output }: LedgerEntry, { source, wanted }: Wish): void => {
      names.reserve(output, source);
      this.outputs.set(`${source}\0${wanted}`, output);
      this.strays.delete(pathKey(output));
    };
    const sort = (entry: LedgerEntry): void => {
      if (statOf(onDisk(entry.source))) keep(entry, entry);
      else this.strays.set(pathKey(entry.output), entry);
    };
    await eachInStretches(ledger.entries(), sort, signal);
    if (ledger.isEmpty) return;

    const sources = new Set<string>();
    const unmet: Wish[] = [];
    const note = (wish: Wish): void => {
      sources.add(wish.source);
      if (!this.outputOf(wish.source, wish.wanted)) unmet.push(wish);
    };
    await eachInStretches(wishes, note, signal);

    const isStray = ({ output }: LedgerEntry): boolean => this.strays.has(pathKey(output));
    const clues = [
      BY_LINK,
      byMark('identity', isStray),
      // Two files may be alike by chance.
      byMark('likeness', (entry) => isStray(entry) && !this.isAwaited(entry.output)),
    ];
    const others = [...ledger.entries()].filter(({ source }) => !sources.has(source));
    for (const [wish, entry] of await matchMoved(unmet, others, clues, signal)) {
      keep(entry, wish);
    }
  }

  outputOf(source: string, wanted: string): string | undefined {
    return this.outputs.get(`${source}\0${wanted}`);
  }

  /**
   * Whether the output's source is only offline, or has moved out of this batch's sight. A deleted
   * one gives its name up, so that `ship.fbx` can succeed `ship.obj`.
   */
  isAwaited(output: string): boolean {
    const entry = this.strays.size > 0 ? this.strays.get(pathKey(output)) : undefined;
    if (!entry) return false;
    const { source, marks } = entry;
    const traces = this.tracesOf(source);
    return traces.has(source) || traces.has(marks?.identity ?? source);
  }

  private tracesOf(source: string): Set<string> {
    const byName = (this.knownByName ??= Map.groupBy(this.known(), ({ path }) => basename(path)));
    const name = basename(source);
    return once(this.traces, name, () => new Set(byName.get(name)?.flatMap(traceOf)));
  }
}

/** A file that has gone from a folder that is still there has been deleted since the last scan. */
function traceOf({ path, isOffline }: KnownModel): string[] {
  const identity = marksOf(path)?.identity;
  if (identity) return [identity];
  return isOffline || !statOf(dirname(onDisk(path))) ? [path] : [];
}
