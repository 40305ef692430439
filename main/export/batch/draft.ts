import { readPart, sizeOf } from '../../files/read-file.ts';
import { unlessAborted, type BatchControl } from './control.ts';
import { draftExport, type Drafted, type DraftInput } from './jobs.ts';
import type { Staging } from './staging.ts';

/** Has a worker write one model's drafts. If it fails, the room that they took is given back. */
export async function draftOf(
  request: Omit<DraftInput, 'prefix' | 'library'>,
  staging: Staging,
  { runner, library, signal }: BatchControl,
): Promise<Drafted> {
  const bytes = sizeOf(request.path);
  // A source that is not there needs no worker, and no destination, to say so.
  if (bytes === 0) await readPart(request.path, 0, 1);
  const prefix = staging.newPath();
  try {
    const job = runner.run(draftExport, { ...request, library, prefix }, { bytes, signal });
    return await unlessAborted(job, signal);
  } catch (error) {
    staging.discard(prefix);
    throw error;
  }
}
