import { resolve } from 'node:path';
import { toFailure } from '../../shared/problem.ts';
import { EXIT, printJson, printProblem, type GlobalOptions } from './terminal.ts';

/** Runs a command that concerns one file, and reports a failure as that file's. */
export async function onOneFile(
  file: string,
  { json }: GlobalOptions,
  work: (path: string) => Promise<void>,
): Promise<number> {
  const path = resolve(file);
  try {
    await work(path);
    return EXIT.done;
  } catch (cause) {
    const error = toFailure(cause);
    if (json) printJson({ path, error });
    else printProblem(path, error);
    return EXIT.someFailed;
  }
}
