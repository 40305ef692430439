import { realpathSync } from 'node:fs';
import { onDisk } from '../../files/archive.ts';
import { sizeOf } from '../../files/read-file.ts';
import { mayBeModel } from '../../formats/registry.ts';
import { inTurns, unlessAborted, type BatchControl } from './control.ts';
import { listInputs } from './jobs.ts';
import { pathKey } from './output-names.ts';
import type { Source } from './source.ts';
import { eachInStretches } from './stretches.ts';

/** The files that a batch reads, and so must never replace. It looks only when it is asked. */
export class Inputs {
  private readonly sources: Source[];
  private readonly control: BatchControl;
  private models: Promise<Set<string>> | undefined;
  private parts: Promise<Set<string>> | undefined;

  constructor(sources: Source[], control: BatchControl) {
    this.sources = sources;
    this.control = control;
  }

  async include(path: string): Promise<boolean> {
    const key = identityOf(path);
    if ((await (this.models ??= this.findModels())).has(key)) return true;
    return !mayBeModel(path) && (await (this.parts ??= this.findParts())).has(key);
  }

  private async findModels(): Promise<Set<string>> {
    const keys = new Set<string>();
    await eachInStretches(this.sources, ({ path }) => keys.add(identityOf(path)));
    return keys;
  }

  /** Any source's texture or material file may have the name that another's output is to get. */
  private async findParts(): Promise<Set<string>> {
    const { runner, library, signal } = this.control;
    const keys = new Set<string>();
    await inTurns(this.sources, this.control, async ({ path }) => {
      const listing = runner.run(listInputs, { path, library }, { bytes: sizeOf(path), signal });
      const parts = await unlessAborted(listing, signal).catch(() => []);
      for (const part of parts) keys.add(identityOf(part));
    });
    signal?.throwIfAborted();
    return keys;
  }
}

/** The same by whichever links a file is reached. A file in an archive stands for the archive. */
function identityOf(path: string): string {
  const file = onDisk(path);
  try {
    return pathKey(realpathSync.native(file));
  } catch {
    return pathKey(file);
  }
}
